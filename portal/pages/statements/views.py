from django.db import transaction
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from accounts.agenda.catching_up import settle
from accounts.ledger.balances import balance_of
from accounts.services.fees import check_funds
from accounts.statements.models import Statement, StatementFile
from accounts.statements.ordering import order_statement, quote_statement, statements_of
from accounts.subscribers.models import Line
from portal.downloads import stored_download
from portal.pages import formats
from portal.pages.once import once
from portal.pages.paging import page_of
from portal.pages.statements.forms import OrderForm
from portal.pages.steps import agreed_fee, fee_context, is_answered, is_confirmed, refusal_shown


@require_safe
def statements(request: HttpRequest, line: Line) -> HttpResponse:
    page = page_of(statements_of(line), by="ordered_at", after=request.GET.get("after", ""))
    context = {"line": line, "form": OrderForm(line=line, now=timezone.now()), "page": page}
    return render(request, "statements/statements.html", context)


@once
def order(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    settle(line, now=now)
    form = OrderForm(request.POST or None, line=line, now=now)
    context: dict[str, object] = {"line": line, "form": form}
    if is_answered(request, form):
        kind, month = form.cleaned_data["kind"], form.cleaned_data["month"]
        with refusal_shown(form):
            if is_confirmed(request):
                ordered = order_statement(
                    line=line,
                    kind=kind,
                    month=month,
                    language=formats.language(),
                    agreed=agreed_fee(request),
                    now=now,
                )
                transaction.on_commit(lambda: _start(ordered), robust=True)
                return redirect("statement", line.number, ordered.pk)
            quote = quote_statement(line, kind=kind, month=month, now=now)
            check_funds(line, quote.fee.price)
            left = balance_of(line) - quote.fee.price
            context |= {"quote": quote, "kind": Statement.Kind(kind), "left": left}
            context |= fee_context(quote.fee)
    return render(request, "statements/order.html", context)


@require_safe
def statement(request: HttpRequest, line: Line, statement_id: int) -> HttpResponse:
    found = get_object_or_404(statements_of(line), pk=statement_id)
    return render(request, "statements/statement.html", {"line": line, "statement": found})


@require_safe
def download(request: HttpRequest, line: Line, file_id: int) -> FileResponse:
    files = StatementFile.objects.filter(statement__in=statements_of(line))
    return stored_download(get_object_or_404(files, pk=file_id))


def _start(statement: Statement) -> None:
    from portal.tasks.statements import start_statement  # Celery is slow to import.

    start_statement(statement)
