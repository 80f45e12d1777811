"""Kinds of notice. Each app declares its own in its `notices.py`, which is loaded at start."""

from typing import ClassVar

import msgspec
from django.db import models
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _


class Channel(models.TextChoices):
    SMS = "sms", _("SMS")
    EMAIL = "email", _("E-mail")


class Message(msgspec.Struct, frozen=True):
    """One kind of notice. Its fields are the parameters, which are stored as JSON.

    Stored notices outlive releases, so a field added later needs a default.
    """

    kind: ClassVar[str]
    title: ClassVar[str | Promise]
    channels: ClassVar[tuple[Channel, ...]] = (Channel.SMS,)
    link: ClassVar[str] = ""
    """The name of the line's page that says more."""
    urgent: ClassVar[bool] = False
    """Has a queue of its own, so that it never waits behind other notices."""
    secret: ClassVar[bool] = False
    """Stays out of the inbox, must expire, and loses its parameters once they are not needed."""

    def __init_subclass__(cls) -> None:
        if "kind" in vars(cls) and KINDS.setdefault(cls.kind, cls) is not cls:
            raise TypeError(f"The kind of notice {cls.kind!r} is declared twice.")

    def text(self) -> str:
        """The words, in the active language."""
        raise NotImplementedError

    def body(self) -> str:
        """The words for an e-mail and the inbox, where there is room for more."""
        return self.text()


KINDS: dict[str, type[Message]] = {}
