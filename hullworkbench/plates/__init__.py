"""Laying out, developing and classing the plates of a shell."""
