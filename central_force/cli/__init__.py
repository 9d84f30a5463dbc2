"""This is the `cfo` command.

Start with main.py, which picks one of the modules in commands/ and turns failures into one line. process.py copes with
closed streams and signals. options.py and parallel.py define the flags that several commands share. diversion.py keeps
what a user's own function prints out of the result.
"""
