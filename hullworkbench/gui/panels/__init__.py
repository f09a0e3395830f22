"""The panel of each command."""
