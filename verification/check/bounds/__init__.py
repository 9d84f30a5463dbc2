"""Holds all of the checker's error analysis, and nothing else.

Read `balls` first: a `Ball` is an array of numbers that are each known to within a radius.

1. Printing gives each logged number its radius, as `reading.digits` explains. If a log passes only when its short
   numbers count as rounded, it does pass, but that rule is untested.
2. Each operation carries its operands' radii forward, and adds the slack s times the size of what it handles. Here
   s is 32 * 2**-53, which covers a sum of 32 terms in any order and any decent sine. Below 53 bits it grows to match.
3. `values` evaluates a benchmark's own formula on balls. For a user's function the radius is an estimate: twice what
   nudging each coordinate does, and 300 s times the size of the values nearby in the log.
4. `pulls` bounds a pull m * u, for a lead in fitness m and a unit vector u. If two probes are r apart and their offset
   is known to d, then u is known to 2d/r, or to 2 if r <= d. Summing Np pulls in Nd dimensions adds a relative error
   e = s * (1 + (Np + Nd)/8). So a move's radius is the sum, over the other probes, of m * (2d/r + e) and the radius of
   m. Under another law, m is lead**alpha * r**(1 - beta), taken at the ends of both ranges.
5. Where rounding could have sent a program either way, `alternatives` keeps a ball for each way. That serves `walls`
   for the retrieval and the shrink, `leaders` for the best point so far, and both fates of probes that may coincide.
"""
