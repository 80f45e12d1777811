from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from accounts.roaming.welcome_words import off_land_warning
from accounts.subscribers.tariffs import catalogue
from portal.files.countries import read_country
from portal.files.errors import InvalidRow
from portal.pages import places
from portal.pages.price_lists import words
from portal.pages.price_lists.book import PARTS, book_of, part_url
from portal.pages.price_lists.changes import versions_of
from portal.pages.price_lists.countries import country_in
from portal.pages.price_lists.forms import DayForm
from portal.signin.visits import visitor_of
from rating.catalogue import Edition, Tariff
from rating.home import HOME, day_of
from rating.listing.zones import USES, zonings_of

Context = dict[str, object]

_MORE_PARTS = {"zones": _("Zones"), "countries": _("Find a country"), "changes": _("What changed")}
_MOST_MATCHES = 12
_LONGEST_SEARCH = 80


class Tab(NamedTuple):
    label: str
    url: str
    is_current: bool


@require_safe
def price_lists(request: HttpRequest) -> HttpResponse:
    visitor = visitor_of(request)
    own = visitor.line.tariff_id if visitor else ""
    tariffs = sorted(catalogue().values(), key=lambda tariff: (tariff.id != own, tariff.name))
    cards = [(each, any(ref.stand_in for ref in each.layer_refs)) for each in tariffs]
    return render(request, "price_lists/index.html", {"cards": cards, "own": own})


@require_safe
def first_part(request: HttpRequest, tariff_id: str) -> HttpResponse:
    day = _chosen_day(DayForm(request.GET))
    return redirect(part_url(_tariff(tariff_id).id, next(iter(PARTS)), day))


@require_safe
def price_list(request: HttpRequest, tariff_id: str, part: str) -> HttpResponse:
    tariff, names, form = _tariff(tariff_id), PARTS | _MORE_PARTS, DayForm(request.GET)
    if part not in names:
        raise Http404
    chosen = _chosen_day(form)
    day = chosen or day_of(timezone.now())
    edition, versions = tariff.edition_on(day), versions_of(tariff)
    filled = {sheet.part for sheet in book_of(edition).sheets} if edition else set()
    context: Context = {
        "tariff": tariff,
        "part": part,
        "part_name": names[part],
        "form": form,
        "day": day,
        "chosen": chosen,
        "edition": edition,
        "versions": versions,
        "version": next((each for each in versions[::-1] if each.first_date <= day), None),
        "next_version": next((each for each in versions if each.first_date > day), None),
        "tabs": [
            Tab(str(label), part_url(tariff.id, name, chosen), name == part)
            for name, label in names.items()
            if name in filled or name in _MORE_PARTS
        ],
    }
    if edition and part in PARTS:
        context |= _sheets(edition, part)
    elif edition and part in _CONTEXTS:
        context |= _CONTEXTS[part](request, edition, day)
    return render(request, f"price_lists/{'part' if part in PARTS else part}.html", context)


def _tariff(tariff_id: str) -> Tariff:
    if tariff_id not in catalogue():
        raise Http404
    return catalogue()[tariff_id]


def _chosen_day(form: DayForm) -> date | None:
    return form.cleaned_data["on"] if form.is_valid() else None


def _sheets(edition: Edition, part: str) -> Context:
    sheets = [sheet for sheet in book_of(edition).sheets if sheet.part == part]
    return {"sheets": sheets, "has_stand_in": any(sheet.cite.stand_in for sheet in sheets)}


def _zones(request: HttpRequest, edition: Edition, day: date) -> Context:
    zonings = [
        (
            zoning,
            [(words.zone(z.name), z, ", ".join(places.names_of(z.places))) for z in zoning.zones],
        )
        for use in USES
        for zoning in zonings_of(edition, use)
    ]
    return {"zonings": zonings}


def _countries(request: HttpRequest, edition: Edition, day: date) -> Context:
    typed = request.GET.get("q", "").strip()[:_LONGEST_SEARCH]
    matches = places.search(typed)
    code = matches[0] if len(matches) == 1 else ""
    with suppress(InvalidRow):
        code = read_country(typed) if typed else ""
    others = [places.by_name([each])[0] for each in matches[:_MOST_MATCHES] if each != code]
    context: Context = {"typed": typed, "matches": others, "is_home": code == HOME}
    if code and code != HOME:
        context |= {"country": country_in(edition, code, day), "warning": off_land_warning(code)}
    return context


_CONTEXTS: dict[str, Callable[[HttpRequest, Edition, date], Context]] = {
    "zones": _zones,
    "countries": _countries,
}
