from datetime import timedelta

from django.utils import timezone

from accounts.documents.uploads import PDF, Upload
from accounts.fair_use.models import Claim, Ground
from accounts.fair_use.proofs import request_proof, submit_proof
from accounts.fair_use.warning import warn_line


def _case(line):
    return {"case_id": warn_line(line=line, ground=Ground.IDLE, by="", now=timezone.now()).pk}


def _proof(line):
    now = timezone.now()
    request = request_proof(line=line, due_date=now.date() + timedelta(days=9), by="", now=now)
    uploads = [Upload("bill.pdf", PDF, b"%PDF-")]
    return submit_proof(request=request, claim=Claim.LINKS, uploads=uploads, now=now)


SAMPLES = {
    "fair_use_case": _case,
    "fair_use_proof": lambda line: {"request_id": _proof(line).request_id},
    "fair_use_file": lambda line: {"file_id": _proof(line).files.get().pk},
}
