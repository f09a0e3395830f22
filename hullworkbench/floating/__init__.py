"""How any hull shape floats."""
