"""Readers for tables of offsets. Each recognises a kind of layout by its content."""
