"""Stage 2 finds a table's runs, steps and probes, without assuming that the program keeps any rule.

`tidying` undoes what logging does to rows. `runs` then splits the table, by the paper's start where `probe_lines`
recognises it, and otherwise with the number of probes that `probe_count` infers.
"""
