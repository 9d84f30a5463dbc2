"""Keeps the best point of a run so far."""

from dataclasses import dataclass

from .precision import Array, Number


def leader(fitness: Array, to_beat: Number) -> int | None:
    """Return the fittest probe that at least equals `to_beat`. NaN never does; the latest wins a tie."""
    contenders = (fitness >= to_beat).nonzero()[0][::-1]  # quirk latest-wins
    return int(contenders[fitness[contenders].argmax()]) if len(contenders) else None


@dataclass(frozen=True)
class Best:
    fitness: Number
    position: Array
    probe: int  # counted from 0
    step: int

    @classmethod
    def at_start(cls, positions: Array, fitness: Array) -> "Best":
        return cls(fitness[0], positions[0], 0, 0).updated(0, positions, fitness)

    def updated(self, step: int, positions: Array, fitness: Array) -> "Best":
        probe = leader(fitness, self.fitness)
        return self if probe is None else Best(fitness[probe], positions[probe], probe, step)

    def following(self, step: int, positions: Array) -> "Best":
        """Follow a best probe that a shrink has moved. It keeps its fitness there: quirk late-retrieval."""
        return Best(self.fitness, positions[self.probe], self.probe, step) if step == self.step else self
