"""Defines the one exception of our own that every package above this one shares."""


class InputError(ValueError):
    """The caller asked for something that cannot be done. Any other ValueError is a fault of ours."""
