from django.conf import settings
from django.urls import reverse


def with_link(text: str, page: str, *, separator: str) -> str:
    """A text followed by the address of one of the portal's pages, if the portal's is known."""
    if not (page and settings.GROSZ_SITE_URL):
        return text
    return f"{text}{separator}{settings.GROSZ_SITE_URL}{reverse(page)}"
