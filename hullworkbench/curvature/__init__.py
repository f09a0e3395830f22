"""Regions of Gaussian curvature, and shell plates."""
