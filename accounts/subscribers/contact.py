from accounts.subscribers.models import Subscriber


def change_contact(*, subscriber: Subscriber, email: str, language: str) -> None:
    """Notices that are still waiting go to the new address, in the new language."""
    subscriber.email, subscriber.language = email, language
    subscriber.save(update_fields=["email", "language"])
