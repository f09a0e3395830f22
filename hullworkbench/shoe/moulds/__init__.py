"""A mould of two halves that open along z: its `parting` surface, each half's `block`, the
`fittings` that are cut into them, and the part's `draft`."""
