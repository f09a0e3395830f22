"""One module a command: its options, its steps and its result.

The shell's flags, the window's fields, the objects' properties and the reference are all made
from the options, and all of them show the same result.
"""
