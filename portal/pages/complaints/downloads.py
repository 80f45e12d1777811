"""A complaint's letters and files. Each is found through the visitor's own line."""

from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from accounts.complaints.letters import write_answer, write_confirmation
from accounts.complaints.models import INTERNAL, OPEN, Attachment, Complaint
from accounts.complaints.queries import complaints_of
from accounts.subscribers.models import Line
from portal.downloads import pdf_download, stored_download


def confirmation_download(complaint: Complaint) -> FileResponse:
    return pdf_download(write_confirmation(complaint), f"{complaint.reference}-potwierdzenie.pdf")


def answer_download(complaint: Complaint) -> FileResponse:
    return pdf_download(write_answer(complaint), f"{complaint.reference}-odpowiedz.pdf")


@require_safe
def confirmation(request: HttpRequest, line: Line, complaint_id: int) -> FileResponse:
    return confirmation_download(get_object_or_404(complaints_of(line), pk=complaint_id))


@require_safe
def answer(request: HttpRequest, line: Line, complaint_id: int) -> FileResponse:
    return answer_download(get_object_or_404(complaints_of(line).exclude(OPEN), pk=complaint_id))


@require_safe
def attachment(request: HttpRequest, line: Line, file_id: int) -> FileResponse:
    own = Attachment.objects.filter(event__complaint__in=complaints_of(line))
    return stored_download(get_object_or_404(own.exclude(event__step__in=INTERNAL), pk=file_id))
