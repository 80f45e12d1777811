from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from accounts.fair_use.evidence import Evidence
from accounts.fair_use.models import Case, Claim, ProofFile, ProofRequest, RequestState
from accounts.fair_use.outlook import outlook_of
from accounts.fair_use.policy import name_prices, policy_on, prices_on
from accounts.fair_use.proofs import submit_proof
from accounts.fair_use.surcharging import surcharges_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.downloads import stored_download
from portal.pages import formats
from portal.pages.fair_use.calendar import compare_services, draw_calendar
from portal.pages.fair_use.forms import ProofForm
from portal.pages.once import once
from rating.home import day_of


def fair_use(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    cases = _cases_of(line).order_by("-pk")
    edition = line.tariff.edition_at(now)
    if edition is None or policy_on(line.tariff, day_of(now)) is None:
        return render(request, "fair_use/no_policy.html", {"line": line, "cases": cases})
    outlook = outlook_of(line, now=now)
    context = {
        "line": line,
        "outlook": outlook,
        "terms": outlook.terms,
        "case": outlook.case,
        "cases": cases,
        "paid": outlook.case and surcharges_of(outlook.case),
        "asked": _requests_of(line).filter(closed_at=None).first(),
        "prices": name_prices(prices_on(line.tariff, day_of(now))),
        "cite": formats.clause(edition.cite("fair_use", outlook.terms.cite)),
        "shown": _lay_out(outlook.evidence),
    }
    return render(request, "fair_use/fair_use.html", context)


def case(request: HttpRequest, line: Line, case_id: int) -> HttpResponse:
    found = get_object_or_404(_cases_of(line), pk=case_id)
    steps = list(found.steps.all())
    context = {
        "line": line,
        "case": found,
        "steps": steps,
        "paid": surcharges_of(found),
        "decisions": [(step, _lay_out(step.evidence)) for step in steps[::-1] if step.evidence],
    }
    return render(request, "fair_use/case.html", context)


def proof(request: HttpRequest, line: Line, request_id: int) -> HttpResponse:
    asked = get_object_or_404(_requests_of(line), pk=request_id)
    if asked.state == RequestState.WAITING or request.method == "POST":
        return _send_proof(request, asked)
    return _show_request(request, asked, None)


def proof_file(request: HttpRequest, line: Line, file_id: int) -> FileResponse:
    files = ProofFile.objects.filter(proof__request__in=_requests_of(line))
    return stored_download(get_object_or_404(files, pk=file_id))


def _cases_of(line: Line) -> QuerySet[Case]:
    return line.fair_use_cases.filter(line.since_transfer("opened_at"))


def _requests_of(line: Line) -> QuerySet[ProofRequest]:
    return line.proof_requests.filter(line.since_transfer("requested_at"))


@once
def _send_proof(request: HttpRequest, asked: ProofRequest) -> HttpResponse:
    form = ProofForm(request.POST, request.FILES) if request.method == "POST" else ProofForm()
    if form.is_valid():
        try:
            submit_proof(
                request=asked,
                claim=Claim(form.cleaned_data["claim"]),
                statement=form.cleaned_data["statement"],
                uploads=form.cleaned_data["document"],
                now=timezone.now(),
            )
        except Refused as refused:
            form.add_error(None, refused.message)
        else:
            return redirect("fair_use_proof", asked.line.number, asked.pk)
    return _show_request(request, asked, form)


def _show_request(
    request: HttpRequest, asked: ProofRequest, form: ProofForm | None
) -> HttpResponse:
    proofs = asked.proofs.prefetch_related("files")
    context = {"line": asked.line, "asked": asked, "form": form, "proofs": proofs}
    return render(request, "fair_use/proof.html", context)


def _lay_out(evidence: Evidence) -> dict[str, object]:
    return {
        "found": evidence.indicators,
        "needs": evidence.needs,
        "services": compare_services(evidence.indicators),
        "calendar": draw_calendar(evidence.stays),
    }
