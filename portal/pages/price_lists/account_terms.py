"""The terms of an account: top-ups, plans, packs, fees, bars and premium limits."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from accounts.subscribers.words import say
from portal.pages import formats
from portal.pages.price_lists import words
from portal.pages.price_lists.sheets import Figure, Row, Sheet, line, section
from portal.pages.price_lists.words import days, months
from rating.catalogue import Edition
from rating.prices import KB, Text
from rating.terms import Pack, Plan, Plans, Premium, Prepaid, Services


def account_terms(edition: Edition) -> Iterator[Sheet]:
    terms = edition.terms
    if terms.premium:
        yield _premium(edition, terms.premium)
    if terms.prepaid and edition.tariff.kind == "prepaid":
        yield from _prepaid(edition, terms.prepaid)
    if terms.plans:
        yield _plans(edition, terms.plans)
    packs = [(pack.cite, _pack(pack)) for pack in terms.packs.values()]
    yield from _by_clause(edition, "packs", _("Packs"), packs)
    free = pgettext("price list", "free")
    fees = [
        (fee.cite, line(say(fee.name), formats.money(fee.price) if fee.price else free))
        for fee in terms.fees.values()
    ]
    yield from _by_clause(edition, "fees", _("One-off fees"), fees)
    if terms.services:
        yield _services(edition, terms.services)


def _premium(edition: Edition, terms: Premium) -> Sheet:
    rows = [
        line(_("Monthly limit, unless you change it"), formats.money(terms.default_limit)),
        Row(_("Limits to choose from"), [Figure(", ".join(map(formats.money, terms.limits)))]),
        line(_("One purchase, at most"), f"{terms.purchase_limit_eur}{formats.NO_BREAK}€"),
        line(
            _("A month's purchases, at most"),
            f"{terms.monthly_purchase_limit_eur}{formats.NO_BREAK}€",
        ),
    ]
    return section(edition, "premium", terms.cite, _("Premium limits"), rows, part="premium")


def _prepaid(edition: Edition, terms: Prepaid) -> Iterator[Sheet]:
    bands = [
        Figure(days(band.days), label=f"{band.lowest}–{band.highest}{formats.NO_BREAK}zł")
        for band in terms.top_ups
    ]
    passive = _("You can receive calls and top up, but not call.")
    rows = [
        Row(_("Validity by the amount of a top-up"), bands, layout="list"),
        line(_("Passive period after validity ends"), days(terms.passive_days), notes=[passive]),
    ]
    yield section(edition, "prepaid", terms.cite, _("Top-ups"), rows, part="account")
    if extension := terms.extension:
        rows = [
            line(
                _("Another %(days)s") % {"days": days(extension.days)}, formats.money(extension.fee)
            )
        ]
        note = _("Taken from your balance when validity runs out and there is money on it.")
        title = _("Extension of validity")
        sheet = section(edition, "prepaid", extension.cite, title, rows, note, part="account")
        yield replace(sheet, anchor="extension")


def _plans(edition: Edition, plans: Plans) -> Sheet:
    notes = [_("Monthly fees, by the length of the contract.")]
    if plans.unlimited:
        notes.append(
            _("Unlimited in every plan: %(services)s.")
            % {"services": words.services(plans.unlimited)}
        )
    rows = [_plan(plan) for plan in plans.offers.values()]
    return section(edition, "plans", plans.cite, _("Plans"), rows, *notes, part="account")


def _plan(plan: Plan) -> Row:
    fees = [
        Figure(formats.money(fee), label=months(length) if length else _("Open-ended"))
        for length, fee in plan.monthly.items()
    ]
    fees.append(Figure(formats.money(plan.activation), label=_("Activation, once")))
    facts = {"numbers": plan.numbers, "data": formats.volume(plan.data * KB)}
    scope = _("Numbers: %(numbers)d · %(data)s a month for each") % facts
    return Row(say(plan.name), fees, layout="tiles", scope=scope)


def _pack(pack: Pack) -> Row:
    fee = _("priced in the shop") if pack.fee is None else formats.money(pack.fee)
    facts = [
        formats.volume(pack.data * KB),
        days(pack.days) if pack.days else "",
        words.wheres(pack.zones),
    ]
    unit = _("a month") if pack.kind == "monthly" else ""
    scope = " · ".join(filter(None, facts)) if pack.days or pack.zones else ""
    return Row(say(pack.name), [Figure(fee, unit=unit)], scope=scope)


def _by_clause(
    edition: Edition, name: str, title: str, rows: list[tuple[Text, Row]]
) -> Iterator[Sheet]:
    tables = defaultdict(list)
    for clause, row in rows:
        tables[clause].append(row)
    for index, (clause, some) in enumerate(tables.items()):
        heading = some[0].title if len(tables) > 1 and len(some) == 1 else title
        sheet = section(edition, name, clause, heading, some, part="account")
        yield replace(sheet, anchor=f"{name}-{index + 1}")


def _services(edition: Edition, terms: Services) -> Sheet:
    bars = {
        "outgoing": _("outgoing calls"),
        "international": _("international calls"),
        "international_except_home": _("international calls other than to Poland"),
        "incoming": _("incoming calls"),
        "incoming_abroad": _("incoming calls abroad"),
    }
    rows = [line(_("Voicemail number"), terms.voicemail_number)]
    if terms.voicemail_idle_months:
        idle = months(terms.voicemail_idle_months)
        rows.append(line(_("Unused voicemail is switched off after"), idle))
    if terms.bars:
        rows.append(line(_("You can bar"), words.listed(bars[bar] for bar in terms.bars)))
    return section(edition, "services", terms.cite, _("Voicemail and bars"), rows, part="account")
