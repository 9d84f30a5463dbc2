"""Runs a problem on either engine. Only this folder imports the port.

Start with runs.py, which makes one run, and sweep.py, which puts runs together; in port_sweep.py the port does that
itself. digest.py hashes a run's numbers, with the help of encoders.py, and differences.py finds where the engines first
differ. as_written.py holds the loops that people read against their fast forms. libraries.py names what did the
arithmetic, and costs.py estimates how long a run takes. evaluation_log.py writes the log of `cfo run --log`, and
plot_data.py gets the numbers for `cfo plot`.
"""
