"""Runs a problem on either engine, and compares runs. Only this folder imports the port.

Start with runs.py, which makes one run, and sweep.py, which puts runs together; in port_sweep.py the port does that
itself. digest.py hashes a run's numbers, with the help of encoders.py.

differences.py finds the first quantity in which two runs differ, and sources.py says where that is computed.
port_steps.py gets the port's side of it, and disagreement.py holds the two engines against each other. as_written.py
does so through the loops that people read. parting.py follows two runs until they visibly part, as gaps.py measures
it, and causes.py says why.

libraries.py names what did the arithmetic, and costs.py estimates how long a run takes. evaluation_log.py writes the
log of `cfo run --log`, and plot_data.py gets the numbers for `cfo plot`.
"""
