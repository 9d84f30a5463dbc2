"""Stage 3 gives a `Ruling` on each rule: it holds, it is broken, or it is untested. Start at `judge.py`.

`readings` first settles how to take the `Log`. Four rules then have a direct test: `start`, `objective`, `idle` and
`stop`. The other four (pull, retrieval, Frep and shrink) are the rules of motion. For those, read in this order:

1. `replay` flies a logged run again under a `Program`, and compares each `Move` with the log.
2. `variants` lists the known mistakes. `inferred` reads from the log those that are numbers, with `fitting` for the
   force law and `strays` for Frep.
3. `accounts` searches for the fewest mistakes with which the whole log follows, by one `trial` after another.
4. `diagnose` turns that into rulings: by `explained` if there is such an account, and otherwise by `unexplained`, which
   goes by the `evidence` that tells the rules apart. `arrangement` first rules out missing or shuffled rows.
"""
