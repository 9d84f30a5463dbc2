"""Runs a problem on either engine. Only this folder imports the port.

Start with runs.py, which flies one run, and sweep.py, which puts runs together; in port_sweep.py the port does that
itself. digest.py hashes a run's numbers, with the help of encoders.py, and crosscheck.py finds where the engines first
differ. costs.py estimates how long a run takes. evaluation_log.py writes the log of `cfo run --log`, and plot_data.py
gets the numbers for `cfo plot`.
"""
