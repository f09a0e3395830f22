"""From offsets to a hull, and what is taken from a hull."""
