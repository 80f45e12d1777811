"""Partners' API keys."""

from datetime import datetime

from django import forms
from django.utils.translation import gettext_lazy as _

from portal.api.keys import issue_key, revoke_key
from portal.api.limits import REQUESTS_A_MINUTE
from portal.api.models import Key, Scope
from portal.backoffice.frame import (
    OVERSEERS,
    SUPERVISORS,
    Action,
    Badge,
    Column,
    Done,
    Screen,
    Section,
    Text,
    action,
    list_action,
    screen,
)

_MOST_REQUESTS_A_MINUTE = 10_000_000


def _standing(key: Key) -> Badge:
    return Badge(_("Key revoked"), "bad") if key.revoked_at else Badge(_("Key works"), "good")


def _last_used(key: Key) -> datetime | None:
    return key.traffic.since_at if hasattr(key, "traffic") else None


@screen(Key)
class Keys(Screen):
    name = "api_key"
    title = _("API keys")
    icon = "key"
    section = Section.OPERATIONS
    order = 80
    roles = OVERSEERS
    intro = _("To replace a key, issue another to the same partner, and then revoke the old one.")
    list_select_related = ["traffic"]
    columns = [
        Column(_("Partner's name"), "name"),
        Column(_("Start of the key"), "prefix"),
        Column(_("Works?"), _standing),
        Column(_("Scopes"), lambda key: ", ".join(key.scopes)),
        Column(_("Last used"), _last_used),
    ]
    facts = [
        *columns[1:3],
        Column(_("Scopes"), lambda key: [f"{Scope(one).label} ({one})" for one in key.scopes]),
        Column(_("Requests a minute"), "requests_a_minute"),
        columns[4],
        Column(_("Issued on"), "issued_at"),
        Column(_("Issued by"), "issued_by"),
        Column(_("Revoked on"), "revoked_at"),
    ]


@list_action(Key)
class Issue(Action[None]):
    name = "api_key.issue"
    title = _("Issue a key")
    intro = _("Give a partner only the scopes that it needs. A key reaches every line.")
    icon = "add"
    roles = SUPERVISORS

    partner = forms.CharField(
        label=_("Partner's name"),
        max_length=100,
        help_text=_("Keys under exactly the same name share their top-ups' transaction ids."),
    )
    scopes = forms.MultipleChoiceField(
        label=_("Scopes"), choices=Scope.choices, widget=forms.CheckboxSelectMultiple
    )
    requests_a_minute = forms.IntegerField(
        label=_("Requests a minute"),
        min_value=1,
        max_value=_MOST_REQUESTS_A_MINUTE,
        initial=REQUESTS_A_MINUTE,
    )

    def perform(self) -> Done:
        given = self.cleaned_data
        key, secret = issue_key(
            name=given["partner"],
            scopes=given["scopes"],
            requests_a_minute=given["requests_a_minute"],
            by=self.user.username,
            now=self.now,
        )
        return Done(_("The key has been issued."), key, secret=secret)


@action(Key)
class Revoke(Action[Key]):
    name = "api_key.revoke"
    title = _("Revoke the key")
    intro = _("It stops working at once, and for good.")
    icon = "block"
    roles = SUPERVISORS

    reason = forms.CharField(label=_("Reason"), max_length=200)

    @classmethod
    def offered(cls, target: Key, now: datetime) -> bool:
        return target.revoked_at is None

    def perform(self) -> Text:
        revoke_key(key=self.target, now=self.now)
        return _("The key has been revoked.")
