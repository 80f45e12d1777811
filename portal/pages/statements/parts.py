from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.statements.ordering import offered_statements
from accounts.subscribers.models import Line
from portal.pages.subjects import Link


def _has_statements(line: Line) -> bool:
    return bool(offered_statements(line, now=timezone.now()))


LINKS = [
    Link(
        _("Statements"), "statements", icon="file", order=116, group="number", shows=_has_statements
    )
]
