"""Notices as e-mail, through Django's mail."""

import smtplib
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.core.mail import EmailMessage
from django.core.validators import validate_email

from accounts.notices.gateways import GatewayDown, NotSent, Outgoing, Rejected, TryLater
from portal.links import with_link

_PERMANENT = 500


class MailGateway:
    def send(self, outgoing: Outgoing) -> Iterator[str]:
        try:
            validate_email(outgoing.email)
        except ValidationError:
            raise Rejected("The e-mail address is not valid.") from None
        message = EmailMessage(
            subject=" ".join(outgoing.title.split()),
            body=with_link(
                outgoing.text, page=outgoing.link, number=outgoing.number, separator="\n\n"
            ),
            to=[outgoing.email],
            headers={"Auto-Submitted": "auto-generated"},
        )
        try:
            message.send()
        except smtplib.SMTPRecipientsRefused as refusal:
            raise _failure(*next(iter(refusal.recipients.values()))) from refusal
        except smtplib.SMTPDataError as refusal:
            raise _failure(refusal.smtp_code, refusal.smtp_error) from refusal
        except OSError as error:
            raise GatewayDown(f"The mail server takes no mail from us: {error}.") from error
        return iter(())


def _failure(code: int, reply: bytes | str) -> NotSent:
    words = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    failure = Rejected if code >= _PERMANENT else TryLater
    return failure(f"The mail server answered: {code} {words}")
