from django.utils import timezone

from accounts.documents.uploads import check_upload
from tests.complaints.helpers import answer, complain, scan
from tests.pages.helpers import post


def _open(line):
    return {"complaint_id": complain(line, now=timezone.now()).pk}


def _answered(line):
    return {"complaint_id": answer(complain(line, now=timezone.now()), now=timezone.now()).pk}


def _file(line):
    complaint = complain(line, now=timezone.now(), uploads=[check_upload(scan())])
    return {"file_id": complaint.events.get().attachments.get().pk}


SAMPLES = {
    "complaint": _open,
    "complaint_received": _open,
    "complaint_message": _open,
    "complaint_confirmation": _open,
    "complaint_answer": _answered,
    "complaint_file": _file,
    "dispute": lambda line: {"entry_id": post(line, "-3").pk},
}
