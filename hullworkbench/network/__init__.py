"""G1 surfaces of Gregory patches over a network of curves."""
