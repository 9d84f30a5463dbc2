"""This is the `cfo` command.

Start with main.py, which picks one of the modules in commands/ and turns failures into one line. process.py copes with
closed streams and signals. options.py and parallel.py define the flags that several commands share, and bounds.py reads
--bounds. output.py, table1.py, progress.py and encoding.py write to the terminal. user_file.py loads a user's own
function, diversion.py keeps what that prints out of the result, and neighbours.py notices when a user's file hides one
of our packages.
"""
