"""Asks what Table 1 depends on, and whether its claims hold. Each section is a module with a `survey`."""
