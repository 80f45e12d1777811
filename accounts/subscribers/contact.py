"""Where and in what language a subscriber is written to. Notices still waiting follow a change."""

from accounts.subscribers.models import Subscriber


def change_contact(*, subscriber: Subscriber, email: str, language: str) -> None:
    """A new address waits for `confirm_email`. Having none needs no proof."""
    subscriber.language = language
    subscriber.unconfirmed_email = "" if email == subscriber.email else email
    subscriber.save(update_fields=["unconfirmed_email", "language"])
    if not email:
        subscriber.email = ""
        subscriber.save(update_fields=["email"])


def confirm_email(*, subscriber: Subscriber, email: str) -> bool:
    """Take the address into use, if it is still the one that waits."""
    waiting = Subscriber.objects.filter(pk=subscriber.pk, unconfirmed_email=email)
    return bool(waiting.update(email=email, unconfirmed_email=""))
