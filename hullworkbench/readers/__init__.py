"""Tables, drawings, meshes and G-code, read into arrays."""
