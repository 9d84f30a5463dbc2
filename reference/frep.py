"""The repositioning factor Frep says how far inside the box a stray probe is put back."""

from collections.abc import Iterator
from fractions import Fraction

from .precision import Number, Precision
from .settings import NEVER, Settings


def frep_schedule(precision: Precision, settings: Settings) -> Iterator[Number]:
    """Yield 0.5, 0.6, ... until it passes its limit of 1, then 0.05, 0.15, ... and round again."""
    frep = precision.literal(settings.first_frep)
    on_paper = Fraction(settings.first_frep)
    increment_on_paper = Fraction(settings.frep_increment)
    while True:
        yield frep
        frep = frep + precision.literal(settings.frep_increment)
        on_paper += increment_on_paper
        if settings.frep_limit == NEVER:
            wraps = False
        elif settings.frep_wraps_by_rounding:
            wraps = frep > precision.number(settings.frep_limit)  # quirk frep-wrap: at 64 bits, 1 on paper is above 1
        else:
            wraps = on_paper > Fraction(settings.frep_limit)
        if wraps:
            frep = precision.literal(settings.frep_after_wrap)
            on_paper = Fraction(settings.frep_after_wrap)
