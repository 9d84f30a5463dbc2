"""Sends a user's function to other processes, and brings back its values and its exceptions.

Read processes.py, which starts the workers and chooses how the function gets to them. A forked worker has it already.
One that starts afresh gets a snapshot (snapshot.py) of the user's own code (origins.py): the globals that the function
can reach (reach.py), its classes (classes.py) and their annotations (annotations.py). exceptions.py is the way back.
"""
