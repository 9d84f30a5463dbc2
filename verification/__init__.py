"""Holds the two engines against each other and against the paper. No other package knows both."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported
