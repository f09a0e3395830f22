"""Drawings to curves and back."""
