"""What the headings and the remarks of a table say."""
