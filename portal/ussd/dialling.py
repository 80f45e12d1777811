"""One turn of a USSD dialogue. What it needs for the next turn is kept in the database."""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settle
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.ussd.codes import codes, is_code
from portal.ussd.menu import STEPS
from portal.ussd.models import Dialogue
from portal.ussd.pages import Caller, Choice, Page
from portal.ussd.screens import fits, in_gsm7, lay_out
from portal.ussd.thefts import is_stolen

PATIENCE = timedelta(minutes=3)
"""How long a screen waits for its answer."""
_MORE, _MENU = "9", "0"
_READINGS = ("balance", "packs")
"""Dialled, they end the dialogue. Chosen from the menu, they lead back to it."""


class Reply(NamedTuple):
    text: str
    is_last: bool


def answer_ussd(*, line: Line, session: str, text: str, now: datetime, language: str = "") -> Reply:
    """A refusal is a reply and not an error, so a wrong voucher's try stays counted."""
    typed = "".join(text.split())
    with translation.override(language or line.subscriber.language), transaction.atomic():
        held = Dialogue.objects.select_for_update().filter(line=line).first()
        if is_code(typed):
            return _show(_open(Caller(line, now), typed), line, session, now)
        if held and held.session == session and now < held.expires_at:
            return _go_on(held, Caller(line, now, typed))
        words = _("This session has ended. Dial %(code)s to start again.")
        return Reply(in_gsm7(words % {"code": codes().code_for("menu")}), is_last=True)


def _open(caller: Caller, dialled: str) -> Page:
    if found := codes().find(dialled):
        step, typed = found
        return _take(step, Caller(caller.line, caller.now, typed))
    words = _("We do not know this code. Dial %(code)s for the menu.")
    return Page([words % {"code": codes().code_for("menu")}])


def _go_on(held: Dialogue, caller: Caller) -> Reply:
    if caller.typed == _MENU:
        step = "menu"
    elif len(held.screens) == 1:
        step = held.choices.get(caller.typed, held.asks)
    elif caller.typed == _MORE:
        held.screens = held.screens[1:]
        return _keep(held, caller.now)
    else:
        step = ""
    if not step:
        again = _keep(held, caller.now).text
        hinted = in_gsm7(_("No such choice.")) + "\n" + again
        return Reply(hinted if fits(hinted) else again, is_last=False)
    page = _take(step, caller)
    if step in _READINGS or (step != "menu" and (page.choices or page.asks)):
        page = page._replace(choices={**page.choices, _MENU: Choice(_("Menu"), "menu")})
    return _show(page, caller.line, held.session, caller.now)


def _take(step: str, caller: Caller) -> Page:
    if is_stolen(caller.line):
        return Page([_("This number is blocked. Please contact us.")])
    try:
        settle(caller.line, now=caller.now)
        return STEPS[step](caller)
    except Refused as refused:
        return Page([refused.message])


def _show(page: Page, line: Line, session: str, now: datetime) -> Reply:
    screens = lay_out(
        "\n".join(page.lines),
        choices="\n".join(f"{key} {choice.label}" for key, choice in page.choices.items()),
        more=" ".join([_MORE, _("More")]),
    )
    steps = {key: choice.step for key, choice in page.choices.items()}
    held = Dialogue(line=line, session=session, screens=screens, choices=steps, asks=page.asks)
    return _keep(held, now)


def _keep(held: Dialogue, now: datetime) -> Reply:
    is_last = len(held.screens) == 1 and not (held.choices or held.asks)
    if is_last:
        Dialogue.objects.filter(pk=held.pk).delete()
    else:
        held.expires_at = now + PATIENCE
        Dialogue.objects.bulk_create(
            [held],
            update_conflicts=True,
            unique_fields=["line"],
            update_fields=["session", "screens", "choices", "asks", "expires_at"],
        )
    return Reply(held.screens[0], is_last)
