"""The lines of any hull shape, their curvature and their fairness."""
