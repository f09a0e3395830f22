"""Gauge curves, soles, moulds and size runs."""
