"""Messages and files on a complaint, and where its answer goes."""

from collections.abc import Sequence
from datetime import datetime

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from accounts.complaints.models import ELECTRONIC, Attachment, Complaint, Event, Step
from accounts.complaints.notices import Answered, Replied, tell
from accounts.complaints.queries import complaints_of
from accounts.complaints.timeline import add_event, check_open, locked, tidy
from accounts.documents.uploads import Upload
from accounts.subscribers.refusals import Refused

MOST_FILES = 20


def add_message(
    *,
    complaint: Complaint,
    text: str,
    now: datetime,
    uploads: Sequence[Upload] = (),
    step: Step = Step.MESSAGE,
    by: User | None = None,
) -> Event:
    """The subscriber's message, a reply to them, or a note. Only a note can follow the answer."""
    if not ((text := tidy(text)) or uploads):
        raise Refused("no_text", _("Write a message or add a file."))
    with locked(complaint, now=now):
        if step != Step.NOTE:
            check_open(complaint)
            complaint.has_new_message = step == Step.MESSAGE
            complaint.save()
        if by is None:
            _check_room(complaint, len(uploads))
        event = add_event(complaint, step, at=now, by=by, text=text, uploads=uploads)
        if step == Step.REPLY:
            tell(complaint, Replied(complaint.reference, text), now=now, event=event)
    return event


def readdress_complaint(
    *, complaint: Complaint, email: str, postal_address: str, by: User, now: datetime
) -> None:
    """An answer that has been given goes out again, to the new address."""
    if email and complaint.channel not in ELECTRONIC:
        raise Refused("not_electronic", _("Only an electronic complaint is answered by e-mail."))
    with locked(complaint, now=now):
        if email and not complaints_of(complaint.line).filter(pk=complaint.pk).exists():
            message = _(
                "The line has passed to another subscriber, who would be told of the answer too."
                " Leave the e-mail empty and send a letter."
            )
            raise Refused("transferred", message)
        complaint.email, complaint.postal_address = email, tidy(postal_address)
        complaint.posted_at = None
        complaint.save()
        address = email or complaint.postal_address
        event = add_event(complaint, Step.READDRESSED, at=now, by=by, text=address)
        if email and not complaint.is_open:
            tell(complaint, Answered.of(complaint), now=now, event=event)


def record_posting(*, complaint: Complaint, by: User, now: datetime) -> None:
    with locked(complaint, now=now):
        if not complaint.awaits_posting:
            raise Refused("nothing_to_post", _("No letter is waiting to be sent."))
        complaint.posted_at = now
        complaint.save()
        add_event(complaint, Step.POSTED, at=now, by=by)


def _check_room(complaint: Complaint, adding: int) -> None:
    own = Attachment.objects.filter(event__complaint=complaint, event__by=None)
    if adding and own.count() + adding > MOST_FILES:
        message = _("A complaint can have at most %(most)s of your files.")
        raise Refused("too_many_files", message % {"most": MOST_FILES})
