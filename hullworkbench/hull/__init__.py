"""From a table of offsets to the faces of a hull."""
