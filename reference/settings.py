"""The paper's internal parameters."""

from dataclasses import dataclass

EDITIONS = ("v1", "v2")


@dataclass(frozen=True)
class Settings:
    """Reals are decimal strings, so that each precision rounds them for itself."""

    edition: str = "v1"
    max_steps: int = 1000

    first_frep: str = "0.5"
    frep_increment: str = "0.1"
    frep_after_wrap: str = "0.05"

    first_shrink: int = 20
    shrink_every: int = 10

    saturation_window: int = 25
    saturation_delay: int = 10
    saturation_tolerance: str = "0.000001"

    gammas: tuple[str, ...] = tuple(f"{tenths / 10:.1f}" for tenths in range(11))
    # Pairs of (up to this many dimensions, at most this many probes per dimension).
    probe_limits: tuple[tuple[int, int], ...] = ((6, 14), (10, 12), (15, 10), (20, 8), (30, 6))
    probe_limit_beyond: int = 4

    # Quirks of the original, named as in docs/quirks.md. Only an audit switches them off.
    nan_is_below: bool = True
    swapped_index: bool = True
    frep_wraps_by_rounding: bool = True

    def __post_init__(self) -> None:
        if self.edition not in EDITIONS:
            raise ValueError(f"unknown edition {self.edition!r}: choose v1 or v2")

    def shrinks_at(self, step: int) -> bool:
        return step >= self.first_shrink and step % self.shrink_every == 0

    def sweep(self, dimensions: int) -> list[tuple[int, str]]:
        """The (probes per dimension, gamma) of every run, in the order of Fig. 1's two outer loops."""
        limits = (probes for up_to, probes in self.probe_limits if dimensions <= up_to)
        most = next(limits, self.probe_limit_beyond)
        return [(probes, gamma) for probes in range(2, most + 1, 2) for gamma in self.gammas]
