"""From the numbers that were found to points in millimetres that make a hull."""
