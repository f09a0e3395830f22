"""Loose offsets as stations from keel to deck, with their knuckles, steps and siding."""
