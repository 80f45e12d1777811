"""Who is in the demo: every module of `portal.demo.personas` adds its `PERSONA`."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import NamedTuple

from portal.demo import personas
from portal.demo.persona import Persona


class DemoPerson(NamedTuple):
    number: str
    name: str
    story: str


def demo_people() -> list[DemoPerson]:
    """Each subscriber with the number that signs in, and the story in the active language."""
    return [
        DemoPerson(persona.lines[0].number, persona.name, str(persona.story))
        for persona in all_personas().values()
    ]


@cache
def all_personas() -> dict[str, Persona]:
    """By the name of their module, in the order of their numbers."""
    found = {
        module.name: import_module(f"{personas.__name__}.{module.name}").PERSONA
        for module in iter_modules(personas.__path__)
    }
    return dict(sorted(found.items(), key=lambda item: item[1].lines[0].number))
