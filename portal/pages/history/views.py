from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from accounts.subscribers.models import Line
from portal.pages.history.forms import draw_controls, filters_in
from portal.pages.history.listing import Listing, first_moment_of
from portal.pages.history.receipts import receipt_of
from portal.pages.history.rows import entries_of
from portal.pages.paging import read_cursor
from portal.pages.subjects import gather_panels
from portal.signin.lines import bring_up_to_date
from rating.home import day_of


@require_safe
def history(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    bring_up_to_date(line, now)
    filters = filters_in(request.GET, today=day_of(now))
    listing = Listing(line, filters.sorts, filters.chosen_period)
    page = listing.page(read_cursor(request.GET.get("after", "")))
    context = {"line": line, "filters": filters, "page": page, "days": listing.days_of(page)}
    if page.after and "HX-Request" in request.headers:
        return render(request, "history/days.html", context | {"appending": True})
    if filters.chosen_period:
        context["summary"] = listing.summary()
    first_month = day_of(first_moment_of(line) or now).replace(day=1)
    context["controls"] = draw_controls(filters, first_month)
    return render(request, "history/history.html", context)


@require_safe
def receipt(request: HttpRequest, line: Line, entry_id: int) -> HttpResponse:
    entry = get_object_or_404(entries_of(line), pk=entry_id)
    panels = gather_panels("entry_panels", entry, timezone.now())
    context = {"line": line, "entry": entry, "receipt": receipt_of(entry), "extra": panels}
    return render(request, "history/receipt.html", context | {"history_url": _back(request, line)})


def _back(request: HttpRequest, line: Line) -> str:
    """The history, with the filters that it had if the visitor came from there."""
    history_url = reverse("history", args=[line.number])
    address, _, query = request.headers.get("Referer", "").partition("?")
    return f"{history_url}?{query}" if query and address.endswith(history_url) else history_url
