"""Holds the two engines against each other and against the paper. No other package knows both."""
