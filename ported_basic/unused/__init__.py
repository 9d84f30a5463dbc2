"""Routines that the listing carries but never calls. Nothing outside the tests imports them."""
