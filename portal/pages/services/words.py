"""What each setting and request means, as the subscriber is told."""

from django.utils.translation import gettext_lazy as _

from accounts.services.models import Request, Setting

Kind = Request.Kind

HINTS = {
    Setting.OUTGOING: _("Messages and the internet still work."),
    Setting.INTERNATIONAL: _("No calls to any country but the one you are in."),
    Setting.EXCEPT_HOME: _("The same, but from abroad you can still call Poland."),
    Setting.INCOMING: _("Nobody can call you, wherever you are."),
    Setting.INCOMING_ABROAD: _("Saves what receiving calls costs outside the EU."),
    Setting.THEFT: _("Stops calls, messages and the internet, and signs out your other devices."),
    Setting.CLIR: _("The people you call do not see your number."),
    Setting.CALL_WAITING: _("You hear a tone when somebody rings during a call."),
}

ICONS = {
    Kind.SIM_SWAP: "sim",
    Kind.DUPLICATE: "invoice",
    Kind.TRANSFER: "person",
    Kind.ACTIVATION: "phone",
    Kind.MOVE: "calendar",
}

WHAT_HAPPENS = {
    Kind.SIM_SWAP: [
        _("Your number, balance and settings stay as they are. The old card stops working."),
        _("A theft block ends when the new card is ready."),
    ],
    Kind.DUPLICATE: [_("We post you a paper copy. Downloading an invoice yourself is free.")],
    Kind.TRANSFER: [
        _("We contact you both to check who you are. Earlier invoices must have been paid."),
        _("The new subscriber takes over the contract and this month's bill, with the fee."),
        _("They will not see your history, messages, complaints or earlier invoices."),
        _("You lose access to this number, so download what you need first."),
    ],
    Kind.ACTIVATION: [
        _("The new number is on your tariff's base rates, and appears here beside this one."),
    ],
    Kind.MOVE: [
        _("You keep your number. The new prices apply from the moment we make the move."),
        _("What is left on your account goes towards your first invoices. A debt is added."),
        _("Validity no longer matters. Packs run to their end, and do not renew."),
        _("Earlier usage that reaches us late keeps its old price and goes on an invoice."),
    ],
}
