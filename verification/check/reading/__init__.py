"""Stage 1 reads a file into a `Table`. What it cannot read for certain, it refuses, quoting the line.

`lines` decodes the file, and `notation` splits a line into words and numbers. `form` works out what a row looks like,
with `columns` to say which numbers matter, and `rows` picks the rows out. `digits` bounds what printing did to them.
"""
