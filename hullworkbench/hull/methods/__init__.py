"""The other ways to fit a hull or a section, and their comparison."""
