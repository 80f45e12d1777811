"""All that a subject's module needs in order to add itself to the back office."""

from portal.backoffice.frame.access import DESK, EVERYONE, OVERSEERS, SUPERVISORS, staff_of
from portal.backoffice.frame.actions import Action, Done, action, list_action
from portal.backoffice.frame.filters import Option, by_choice, by_option
from portal.backoffice.frame.pages import page, render_page
from portal.backoffice.frame.panels import Column, Facts, Panel, Table, Tile, front, panel
from portal.backoffice.frame.registry import Section, Text, action_url, list_url, menu_entry, url_of
from portal.backoffice.frame.screens import Screen, screen
from portal.backoffice.frame.tracing import concerns
from portal.backoffice.frame.values import Badge, Link, Tone, capped_count

__all__ = [
    "DESK",
    "EVERYONE",
    "OVERSEERS",
    "SUPERVISORS",
    "Action",
    "Badge",
    "Column",
    "Done",
    "Facts",
    "Link",
    "Option",
    "Panel",
    "Screen",
    "Section",
    "Table",
    "Text",
    "Tile",
    "Tone",
    "action",
    "action_url",
    "by_choice",
    "by_option",
    "capped_count",
    "concerns",
    "front",
    "list_action",
    "list_url",
    "menu_entry",
    "page",
    "panel",
    "render_page",
    "screen",
    "staff_of",
    "url_of",
]
