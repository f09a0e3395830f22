"""Footwear. `views` or `lasts` give a `Shoe`; from it come a gauge curve, a sole, and `moulds`."""
