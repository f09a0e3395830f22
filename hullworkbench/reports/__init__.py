"""Results as tables, drawings, pictures and sheets."""
