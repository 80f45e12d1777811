"""Writing to a complaint's timeline, under its line's lock."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.charging.limits import storable
from accounts.complaints.models import Attachment, Complaint, Event, Step
from accounts.documents.uploads import Upload, store_upload
from accounts.subscribers.refusals import Refused

LONGEST_TEXT = 10_000


@contextmanager
def locked(complaint: Complaint, *, now: datetime) -> Iterator[None]:
    """A transaction in which `complaint` is as it now stands, and nobody else can change it."""
    with settled(complaint.line, now=now):
        complaint.refresh_from_db()
        yield


def check_open(complaint: Complaint) -> None:
    if not complaint.is_open:
        raise Refused("answered", _("This complaint has already been answered."))


def tidy(text: str, *, longest: int = LONGEST_TEXT) -> str:
    text = storable(text).replace("\r\n", "\n").strip()
    if len(text) > longest:
        message = _("The text is too long. The most characters it can have is %(most)s.")
        raise Refused("too_long", message % {"most": longest})
    return text


def add_event(
    complaint: Complaint,
    step: Step,
    *,
    at: datetime,
    by: User | None = None,
    text: str = "",
    uploads: Sequence[Upload] = (),
) -> Event:
    awaits_mail = step in (Step.REMINDED, Step.ESCALATED)
    event = complaint.events.create(
        step=step, happened_at=at, by=by, text=text, awaits_mail=awaits_mail
    )
    for upload in uploads:
        Attachment.objects.create(event=event, **store_upload(upload, folder="complaints"))
    return event
