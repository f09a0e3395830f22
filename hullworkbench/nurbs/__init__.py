"""Curves, surfaces, fitting and projection on numpy arrays."""
