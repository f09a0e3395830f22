"""From a table as somebody typed it to the offsets of a hull.

`finding` locates the blocks of numbers on each sheet, proposes what each may be, and chooses.
`understanding` gives the chosen numbers their units and places, and judges whether they make a
hull. Both learn from `words`, which reads headings and remarks. The user's `Reading` overrides
any of their choices, and an `Account` tells what was made of every number. `station_files` have
a fixed layout, and need no finding.
"""
