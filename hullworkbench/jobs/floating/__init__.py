"""How a shape floats, and how it stands up."""
