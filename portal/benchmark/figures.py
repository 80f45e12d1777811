"""What a part of the benchmark reports."""

from typing import NamedTuple


class Target(NamedTuple):
    """A bound on a ratio or a count."""

    value: float
    bound: float
    is_upper: bool
    form: str
    """How the value and the bound are written, such as `{:.0%}` or `{:.1f}×`."""

    @property
    def holds(self) -> bool:
        return self.value <= self.bound if self.is_upper else self.value >= self.bound

    def __str__(self) -> str:
        value, bound = self.form.format(self.value), self.form.format(self.bound)
        verdict = "holds" if self.holds else "MISSED"
        return f"{value} (at {'most' if self.is_upper else 'least'} {bound}: {verdict})"


def at_least(value: float, bound: float, form: str) -> Target:
    return Target(value, bound, False, form)


def at_most(value: float, bound: float, form: str) -> Target:
    return Target(value, bound, True, form)


class Figure(NamedTuple):
    name: str
    measured: str
    baseline: str = ""
    target: Target | None = None

    def __str__(self) -> str:
        lines = {"measured": self.measured, "baseline": self.baseline, "result": self.target}
        return "\n".join(
            [self.name, *(f"  {name}: {text}" for name, text in lines.items() if text)]
        )


class WrongResult(Exception):
    """The work that was timed did not do what it should, so its time means nothing."""
