"""What the demo's subscribers and clerks do about complaints. All of it is made up."""

from datetime import datetime, time, timedelta

from django.core.files.base import ContentFile

from accounts.complaints.correspondence import add_message
from accounts.complaints.filing import file_complaint
from accounts.complaints.handling import answer_complaint, extend_complaint
from accounts.complaints.models import Channel, Complaint
from accounts.documents.pdf import Document
from accounts.documents.uploads import Upload, check_upload
from accounts.subscribers.models import Line
from portal.backoffice.team.demo import demo_user
from portal.demo.persona import Act
from rating.home import day_of


def complains(days_ago: int, text: str, *, attaching: str = "") -> Act:
    def act(line: Line, now: datetime) -> None:
        uploads = [_made_up_file(attaching, now)] if attaching else []
        file_complaint(line=line, channel=Channel.PORTAL, text=text, uploads=uploads, now=now)

    return Act(days_ago=days_ago, at=time(19, 20), do=act)


def disputes_latest_charge(days_ago: int, text: str) -> Act:
    def act(line: Line, now: datetime) -> None:
        entry = line.entries.filter(gross__lt=0).latest("occurred_at")
        file_complaint(line=line, channel=Channel.PORTAL, text=text, entry=entry, now=now)

    return Act(days_ago=days_ago, at=time(20, 5), do=act)


def clerk_logs(days_ago: int, channel: Channel, text: str, *, address: str) -> Act:
    """On the day after it came."""

    def act(line: Line, now: datetime) -> None:
        file_complaint(
            line=line,
            channel=channel,
            text=text,
            postal_address=address,
            received_date=day_of(now) - timedelta(days=1),
            by=demo_user(),
            now=now,
        )

    return Act(days_ago=days_ago, at=time(9, 10), do=act)


def adds(days_ago: int, text: str) -> Act:
    def act(line: Line, now: datetime) -> None:
        add_message(complaint=_latest(line), text=text, now=now)

    return Act(days_ago=days_ago, at=time(17, 45), do=act)


def clerk_extends(days_ago: int, reason: str) -> Act:
    def act(line: Line, now: datetime) -> None:
        extend_complaint(complaint=_latest(line), reason=reason, by=demo_user(), now=now)

    return Act(days_ago=days_ago, at=time(11, 30), do=act)


def clerk_upholds(days_ago: int, text: str) -> Act:
    def act(line: Line, now: datetime) -> None:
        answer_complaint(complaint=_latest(line), upheld=True, text=text, by=demo_user(), now=now)

    return Act(days_ago=days_ago, at=time(13, 15), do=act)


def _latest(line: Line) -> Complaint:
    return line.complaints.latest("pk")


def _made_up_file(title: str, now: datetime) -> Upload:
    document = Document(title, made_at=now, subtitle="Dokument zmyślony na potrzeby pokazu")
    return check_upload(ContentFile(document.finish(), f"{title}.pdf"))
