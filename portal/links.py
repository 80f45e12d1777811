import logging

from django.conf import settings
from django.urls import NoReverseMatch, reverse

logger = logging.getLogger(__name__)


def with_link(text: str, *, page: str, number: str, separator: str) -> str:
    """A text followed by the address of one of a line's pages, if that is known."""
    if not (page and settings.GROSZ_SITE_URL):
        return text
    try:
        return f"{text}{separator}{settings.GROSZ_SITE_URL}{reverse(page, args=[number])}"
    except NoReverseMatch:
        logger.warning("A notice goes without its link, because a line has no page %r.", page)
        return text
