"""A shoe from its last: `standing` sets the last upright, `feather` finds the edge of its bottom,
`measures` takes its girths, and `reading` makes the shoe of them."""
