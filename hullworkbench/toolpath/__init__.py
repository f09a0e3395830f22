"""Three-axis cutter paths on the true surface."""
