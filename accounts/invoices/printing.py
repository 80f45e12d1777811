"""An invoice as a PDF. It is a tax document, so it is in Polish whoever asks for it."""

from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from accounts.documents.pdf import Column, Document
from accounts.invoices.models import Invoice, Printout
from accounts.invoices.positions import Position, Total, by_number, total_of, totals_by_rate
from accounts.invoices.words import describe, percent, say_month
from accounts.postpaid.months import last_of
from accounts.subscribers.words import say_day
from rating.home import day_of
from rating.numbers import spaced
from rating.wording import money


def pdf_of(invoice: Invoice) -> bytes:
    """Made on the first call and stored. Two first calls at once both get the one that was kept."""
    stored = Printout.objects.filter(invoice=invoice).values_list("content", flat=True)
    if not stored.exists():
        printout = Printout(invoice=invoice, content=_draw(invoice))
        Printout.objects.bulk_create([printout], ignore_conflicts=True)
    return bytes(stored.get())


def file_name_of(invoice: Invoice) -> str:
    return f"{invoice.number.replace('/', '-')}.pdf"


@translation.override("pl")
def _draw(invoice: Invoice) -> bytes:
    title = _("Correcting invoice %(number)s") if invoice.corrects else _("Invoice %(number)s")
    document = Document(
        title % {"number": invoice.number},
        made_at=invoice.issued_at,
        subtitle=_("Telecommunications services, %(month)s")
        % {"month": say_month(invoice.month_date)},
    )
    document.side_by_side((_("Seller"), _seller(invoice)), (_("Buyer"), _buyer(invoice)))
    document.facts(_dates(invoice))
    document.callout(*_what_to_pay(invoice))
    for number, positions in by_number(invoice.positions).items():
        document.heading(_("Number %(number)s") % {"number": spaced(number)})
        _list_positions(document, invoice, positions)
    _sum_up(document, invoice)
    document.small_print(
        _(
            "Prices include VAT, which is worked out from the gross total at each rate. "
            "The history in the portal explains every charge."
        )
    )
    return document.finish()


def _seller(invoice: Invoice) -> str:
    parties = invoice.parties
    nip = parties.nip and f"NIP {parties.nip}"
    return "\n".join(filter(None, [parties.seller, parties.address, nip]))


def _buyer(invoice: Invoice) -> str:
    number = _("Number %(number)s") % {"number": spaced(invoice.parties.number)}
    return "\n".join(filter(None, [invoice.parties.buyer, number]))


def _dates(invoice: Invoice) -> list[tuple[str, str]]:
    month = invoice.month_date
    dates = [
        (_("Date of issue"), say_day(day_of(invoice.issued_at))),
        (_("Billing period"), f"{month.day}\N{EN DASH}{say_day(last_of(month))}"),
    ]
    if original := invoice.corrects:
        issued = say_day(day_of(original.issued_at))
        dates.append((_("Corrects invoice"), f"{original.number}, {issued}"))
    return dates


def _what_to_pay(invoice: Invoice) -> tuple[str, str]:
    words = {"amount": money(abs(invoice.gross)), "day": say_day(invoice.due_date)}
    if invoice.gross <= 0:
        return _("In your favour: %(amount)s") % words, _("It lowers what you have to pay.")
    how = _("Pay in the portal.")
    if account := invoice.parties.account:
        how = _("Pay in the portal, or by transfer to %(account)s, with %(number)s as its title.")
        how %= {"account": account, "number": invoice.number}
    return _("To pay by %(day)s: %(amount)s") % words, how


def _list_positions(document: Document, invoice: Invoice, positions: list[Position]) -> None:
    columns = [
        Column(pgettext("invoice", "Item"), 6.4),
        Column(pgettext("invoice", "Quantity"), 0.9, right=True),
        Column(pgettext("invoice", "VAT rate"), 1.5, right=True),
        *_amount_columns(),
    ]
    rows = [
        [
            describe(each.item, month=invoice.month_date),
            str(each.item.count),
            percent(each.item.vat_rate),
            *_amounts(total_of([each])),
        ]
        for each in positions
    ]
    total = [pgettext("invoice", "Total"), "", "", *_amounts(total_of(positions))]
    document.table(columns, rows, totals=[total] if len(rows) > 1 else [])


def _sum_up(document: Document, invoice: Invoice) -> None:
    document.heading(_("The correction in all") if invoice.corrects else _("The invoice in all"))
    by_rate = totals_by_rate(invoice.positions)
    document.table(
        [Column(pgettext("invoice", "VAT rate"), 9.3), *_amount_columns()],
        [[percent(rate), *_amounts(total)] for rate, total in by_rate.items()],
        totals=[[pgettext("invoice", "Total"), *_amounts(total_of(invoice.positions))]],
    )
    if original := invoice.corrects:
        earlier = [original, *original.corrections.filter(pk__lt=invoice.pk)]
        before = [position for each in earlier for position in each.positions]
        document.table(
            [
                Column(_("Invoice %(number)s") % {"number": original.number}, 9.3),
                *_amount_columns(),
            ],
            [[_("Before the correction"), *_amounts(total_of(before))]],
            totals=[[_("After the correction"), *_amounts(total_of(before + invoice.positions))]],
        )


def _amount_columns() -> list[Column]:
    titles = pgettext("invoice", "Net"), pgettext("invoice", "VAT"), pgettext("invoice", "Gross")
    return [Column(title, 1.7, right=True) for title in titles]


def _amounts(total: Total) -> list[str]:
    return [money(amount) for amount in total]
