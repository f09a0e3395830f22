"""Networks, seams, curvature, plates and local edits."""
