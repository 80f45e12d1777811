"""A complaint's letters and files. Each download is logged against the complaint."""

from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404

from accounts.complaints.models import OPEN, Attachment, Complaint
from portal.backoffice.frame import concerns, page
from portal.downloads import stored_download
from portal.pages.complaints.downloads import answer_download, confirmation_download


@page("complaint-confirmation/<int:pk>/", name="complaint.confirmation")
def confirmation(request: HttpRequest, pk: int) -> FileResponse:
    complaint = get_object_or_404(Complaint, pk=pk)
    concerns(request, complaint)
    return confirmation_download(complaint)


@page("complaint-letter/<int:pk>/", name="complaint.letter")
def letter(request: HttpRequest, pk: int) -> FileResponse:
    complaint = get_object_or_404(Complaint.objects.exclude(OPEN), pk=pk)
    concerns(request, complaint)
    return answer_download(complaint)


@page("complaint-file/<int:pk>/", name="complaint.file")
def attachment(request: HttpRequest, pk: int) -> FileResponse:
    file = get_object_or_404(Attachment, pk=pk)
    concerns(request, file.event.complaint)
    return stored_download(file)
