"""Cutter paths for a three-axis mill, and a simulation that checks them."""
