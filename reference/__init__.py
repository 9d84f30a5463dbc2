"""Central Force Optimization, written afresh on NumPy arrays. Start reading at `search.fly`."""
