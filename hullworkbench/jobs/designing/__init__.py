"""New hulls, from main dimensions or from a parent."""
