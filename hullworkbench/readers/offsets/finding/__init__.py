"""Where on a sheet the offsets are, and what heads each of them."""
