"""Who is in the demo: every module of `portal.demo.personas` adds its `PERSONA`."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import NamedTuple

from django.utils.translation import gettext as _

from portal.demo import personas
from portal.demo.persona import Persona


class DemoPerson(NamedTuple):
    number: str
    name: str
    story: str


def demo_people() -> list[DemoPerson]:
    """Each subscriber with the number that signs in, and the story in the active language."""
    return [person for people in demo_groups().values() for person in people]


def demo_groups() -> dict[str, list[DemoPerson]]:
    """By heading, the best stories first. A persona that is not placed here comes last."""
    placed = {
        _("Start here"): ("anna", "jagoda", "malgorzata", "zofia"),
        _("Abroad"): ("wiktor", "marek", "kuba", "renata"),
        _("Prepaid: balance, packs and limits"): ("ola", "halina", "zenon", "tomasz", "jerzy"),
        _("Postpaid: plans and services"): ("ewa", "stefan", "staszek"),
        _("Fair use and complaints"): ("natalia", "wojciech", "ignacy", "irena", "leon"),
    }
    left = dict(all_personas())
    groups = {title: [left.pop(name) for name in names] for title, names in placed.items()}
    groups[_("More")] = list(left.values())
    return {title: list(map(_person, group)) for title, group in groups.items() if group}


@cache
def all_personas() -> dict[str, Persona]:
    """By the name of their module, in the order of their numbers."""
    found = {
        module.name: import_module(f"{personas.__name__}.{module.name}").PERSONA
        for module in iter_modules(personas.__path__)
    }
    return dict(sorted(found.items(), key=lambda item: item[1].lines[0].number))


def _person(persona: Persona) -> DemoPerson:
    return DemoPerson(persona.lines[0].number, persona.name, str(persona.story))
