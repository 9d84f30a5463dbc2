"""Deals with the machine, and knows nothing of CFO.

files.py reads and writes safely, and extras.py looks for optional packages.
"""
