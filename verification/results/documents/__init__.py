"""Defines every field of the JSON documents that the commands write, as types that mypy checks.

There is a file for each command, and shared.py has the parts that several have. None is JSON's null. A released field
is never removed or changed, so a new one goes beside the old. docs/formats.md has what all the documents share.
"""
