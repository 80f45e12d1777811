from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from accounts.advice.comparing import Comparison, compare_offers
from accounts.subscribers.models import Line
from portal.pages.compare.offers import offer_of

_SHOWN_AT_FIRST = 5


@require_safe
def compare(request: HttpRequest, line: Line) -> HttpResponse:
    comparison = compare_offers(line=line, now=timezone.now())
    if not isinstance(comparison, Comparison):
        return render(request, "compare/not_compared.html", {"line": line, "why": comparison})
    offers = [offer_of(option, comparison, line) for option in comparison.others]
    best, unbound = comparison.best, comparison.best_without_contract
    context = {
        "line": line,
        "comparison": comparison,
        "present": offer_of(comparison.present, comparison, line),
        "best": best and offers[0],
        "unbound": unbound and unbound is not best and offer_of(unbound, comparison, line),
        "first_offers": offers[:_SHOWN_AT_FIRST],
        "other_offers": offers[_SHOWN_AT_FIRST:],
        "stand_ins": ", ".join(t.name for t in comparison.stand_ins if t is not line.tariff),
        "is_on_stand_in": line.tariff in comparison.stand_ins,
    }
    return render(request, "compare/compare.html", context)
