"""What the network has reserved on a line."""

from datetime import datetime

import msgspec
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line
from portal.backoffice.frame import Column, Panel, Table, panel
from portal.pages import formats
from rating.records import Record
from rating.wording import size_in_words


@panel(Line, order=55)
def under_way(line: Line, now: datetime) -> Panel | None:
    rows = [(hold, msgspec.convert(hold.record, Record)) for hold in line.holds.order_by("pk")]
    columns = [
        Column(_("Record's id"), lambda row: row[1].id),
        Column(_("Under way since"), lambda row: row[1].started_at),
        Column(_("Granted so far"), lambda row: size_in_words(row[1], formats.language())),
        Column(_("Money reserved"), lambda row: row[0].amount, numeric=True),
    ]
    return Panel(_("Calls and data under way"), table=Table(columns, rows)) if rows else None
