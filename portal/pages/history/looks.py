"""The icon and the short name of each sort of entry."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.ledger.models import Kind

USAGE_LOOKS = {
    ("voice", "out"): ("call", pgettext_lazy("history", "Call")),
    ("voice", "in"): ("call-in", pgettext_lazy("history", "Incoming")),
    ("voice", "forward"): ("call-forward", pgettext_lazy("history", "Forwarded")),
    ("video", "out"): ("video", pgettext_lazy("history", "Video call")),
    ("video", "in"): ("video", pgettext_lazy("history", "Incoming video")),
    ("video", "forward"): ("video", pgettext_lazy("history", "Forwarded video")),
    ("sms", "out"): ("sms", pgettext_lazy("history", "SMS")),
    ("sms", "in"): ("sms", pgettext_lazy("history", "SMS received")),
    ("mms", "out"): ("mms", pgettext_lazy("history", "MMS")),
    ("mms", "in"): ("mms", pgettext_lazy("history", "MMS received")),
    ("data", "out"): ("data", _("Internet")),
    ("purchase", "out"): ("bag", pgettext_lazy("history", "Purchase")),
    ("attach", "out"): ("pin", pgettext_lazy("history", "Joined a network")),
}

KIND_ICONS: dict[str, str] = {
    Kind.TOP_UP: "top-up",
    Kind.EXTENSION_FEE: "calendar",
    Kind.PACK_FEE: "pack",
    Kind.PLAN_FEE: "invoice",
    Kind.SERVICE_FEE: "sliders",
    Kind.SURCHARGE: "scales",
    Kind.REFUND: "undo",
    Kind.CORRECTION: "undo",
    Kind.MOVED: "undo",
}
