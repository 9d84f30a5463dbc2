"""Numerical routines that the listing carries but its search never calls."""
