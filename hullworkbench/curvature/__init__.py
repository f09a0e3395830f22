"""Regions of Gaussian curvature."""
