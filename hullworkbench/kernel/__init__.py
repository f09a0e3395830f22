"""Arrays to and from B-rep shapes and their files."""
