"""The terms that hold abroad: EU data limits, surcharges, fair use and the spending cap."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _

from portal.pages import formats
from portal.pages.price_lists import billing, words
from portal.pages.price_lists.sheets import Figure, Row, Sheet, line, section
from portal.pages.price_lists.words import days, months
from rating.catalogue import Edition
from rating.catalogue.pricing import extra_rate
from rating.prices import KB, Text
from rating.terms import EuDataLimits, FairUse, FreeUnits, RoamingDataCap, Surcharge, Surcharges


def roaming_terms(edition: Edition) -> Iterator[Sheet]:
    terms = edition.terms
    if terms.eu_data_limits:
        yield _eu_limits(edition, terms.eu_data_limits)
    if overage := terms.eu_data_overage:
        rows = [_surcharge(edition, "eu_data_overage", _("Data beyond the limit"), overage)]
        title = _("When the EU data limit runs out")
        yield section(edition, "eu_data_overage", overage.cite, title, rows, part="limits")
    if surcharges := terms.regulator_surcharges:
        title, note = _("Surcharges allowed by the regulator"), _("Added to prices in the EU zone.")
        yield from _surcharges(edition, "regulator_surcharges", surcharges, title, note)
    if terms.free_units:
        yield _free_units(edition, terms.free_units)
    if terms.fair_use:
        yield _fair_use(edition, terms.fair_use)
    if surcharges := terms.fair_use_surcharges:
        title = _("Fair-use surcharges")
        note = _("Added in the EU zone only if a fair-use warning has had no effect.")
        yield from _surcharges(edition, "fair_use_surcharges", surcharges, title, note)
    if terms.roaming_data_cap:
        yield _cap(edition, terms.roaming_data_cap)


def _eu_limits(edition: Edition, limits: EuDataLimits) -> Sheet:
    figures = [
        Figure(f"{gb}{formats.NO_BREAK}GB".replace(".", ","), label=formats.money(fee))
        for fee, gb in limits.gb_by_fee.items()
    ]
    scaled = _("For any other fee, the limit is in proportion to the last row.")
    rows = [
        Row(_("The limit by the fee that you pay"), figures, layout="brief", notes=[scaled]),
        line(_("We warn you when this much is left"), formats.volume(limits.warn_at * KB)),
    ]
    note = _("How much of a large pack's data you can use in the EU zone at no extra cost.")
    title = _("EU data limits")
    return section(edition, "eu_data_limits", limits.cite, title, rows, note, part="limits")


def _surcharges(
    edition: Edition, name: str, surcharges: Surcharges, title: str, note: str
) -> Iterator[Sheet]:
    labels = {"call_out": words.services(["voice"]), "call_in": words.services(["voice"], ["in"])}
    given = [(kind, each) for kind, each in surcharges if each]
    rows = [
        _surcharge(edition, name, labels.get(kind) or words.services([kind]), each, kind)
        for kind, each in given
    ]
    if given:
        first, last = given[0][1].cite, given[-1][1].cite
        clause = first if first == last else Text(*map(_range, first, last))
        yield section(edition, name, clause, title, rows, note, part="limits")


def _range(first: str, last: str) -> str:
    """Such as "section 1.4 a–e"."""
    stem = first.rpartition(" ")[0]
    return f"{first}–{last.removeprefix(stem).strip()}"


def _surcharge(edition: Edition, name: str, label: str, terms: Surcharge, kind: str = "") -> Row:
    rate = extra_rate(edition, name, "usage", terms)
    assert rate
    assert rate.cite
    figure = Figure(
        billing.amount(rate),
        unit=billing.unit(rate),
        anchor=kind and f"{rate.cite.row}-{kind}",
        keys=(f"{rate.cite.row} {terms.cite.en}",) if kind else (),
    )
    notes = [_("Only on what a pack covers.")] if terms.only_in_packs else []
    return Row(words.sentence(label), [figure], notes=notes)


def _free_units(edition: Edition, free: FreeUnits) -> Sheet:
    rows = [
        line(_("Calls made and received"), formats.duration(free.voice)),
        line(words.sentence(words.services(["sms"])), str(free.sms)),
        line(words.sentence(words.services(["data"])), formats.volume(free.data * KB)),
    ]
    note = _(
        "In each cycle of a pack that lasts at least %(days)s and has unlimited minutes, "
        "unlimited SMS or MMS, and some data."
    ) % {"days": days(free.min_days)}
    title = _("Free of the regulator's surcharges")
    return section(edition, "free_units", free.cite, title, rows, note, part="limits")


def _fair_use(edition: Edition, policy: FairUse) -> Sheet:
    either = _("more days or more use in the EU zone than at home")
    both = _("both more days and more use in the EU zone than at home")
    is_from_warning = policy.surcharges_from == "warning"
    rows = [
        line(_("We look at the last"), months(policy.months)),
        line(_("What leads to a warning"), either if policy.indicators == "either" else both),
        line(_("Time to change things after a warning"), days(policy.warning_days)),
        line(
            _("Surcharges count from"), _("the warning") if is_from_warning else _("our decision")
        ),
        line(_("No new warning after a case ends, for"), days(policy.quiet_days)),
        line(_("We answer a complaint within"), days(policy.complaint_days)),
        line(_("In a hard case, within"), days(policy.extended_complaint_days)),
    ]
    note = _("Home prices in the EU zone are meant for travel, not for living abroad.")
    return section(edition, "fair_use", policy.cite, _("Fair use"), rows, note, part="limits")


def _cap(edition: Edition, cap: RoamingDataCap) -> Sheet:
    warn_at: Decimal = cap.amount * cap.warn_at
    rows = [
        line(_("We block data abroad at"), formats.money(cap.amount), unit=_("a month")),
        line(_("We warn you at"), formats.money(warn_at)),
        line(_("Blocks in a month before the cap is lifted"), str(cap.blocks)),
    ]
    title = _("The cap on spending on data abroad")
    return section(edition, "roaming_data_cap", cap.cite, title, rows, part="limits")
