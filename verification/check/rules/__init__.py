"""Stage 3 judges each rule on its own, and gives a `Finding` for each. Start at `judge.py`.

Four rules need only the logged numbers: `start`, `objective`, `idle` and `stop`. The other four (pull, retrieval, Frep
and shrink) all show in the same moves, so `motion` judges them together:

- A `Program` is a guess at what the logging program does. The paper's is the first guess.
- A `Flight` follows a run under one guess, and stops at the first `Misfit`. It starts each step afresh from the logged
  positions. `pulls`, `moves` and `leaders` say where a probe may go, and `evidence` counts what that has shown.
- After a misfit, `diagnosis` changes the guess until the whole log follows. It gets its ideas from `variations`,
  `ramps` and `fitting`. If none helps, `blame` picks a rule to give up on, and `instead` puts the result into words.
- `arrangement` first rules out that rows are only missing or shuffled.
"""
