"""How good a table is: its typos, its scatter, and the tolerance that it deserves."""
