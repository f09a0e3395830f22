"""Hull Workbench."""
