"""Makes reproducible noise with PowerBASIC's linear congruential generator."""

from hashlib import sha256

from reference.precision import Array, Precision


class Noise:
    """Each run has a stream of its own, so that runs can be computed in any order."""

    def __init__(self, precision: Precision, seed: int, probes_per_dim: int, gamma: str) -> None:
        self._precision = precision
        run = f"{seed} {probes_per_dim} {float(precision.number(str(gamma))):.6f}"
        self._state = int.from_bytes(sha256(run.encode()).digest()[:4], "big")

    def uniform(self, count: int) -> Array:
        """Draw numbers from 0 up to 1."""
        draws = []
        for _ in range(count):
            self._state = (self._state * 134775813 + 1) & 0xFFFFFFFF
            draws.append(self._state // 2)
        return self._precision.array(draws) / 2**31

    def gaussian(self, count: int, deviation: str) -> Array:
        """Draw normal numbers by the Box-Muller method."""
        n = self._precision
        radial, angular = self.uniform(2 * count).reshape(count, 2).T
        return n.literal(deviation) * n.sqrt(-2 * n.log(radial)) * n.cos(2 * n.pi * angular)
