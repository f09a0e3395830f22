"""Making and checking G-code."""
