"""What the copy holds. Every model is a section or is left out for a reason, or a test fails."""

from django.db.models import Q

from accounts.advice import models as advice
from accounts.charging import models as charging
from accounts.complaints import models as complaints
from accounts.fair_use import models as fair_use
from accounts.invoices import models as invoices
from accounts.ledger import models as ledger
from accounts.notices import models as notices
from accounts.notices.inbox import show
from accounts.packs import models as packs
from accounts.payments import models as payments
from accounts.postpaid import models as postpaid
from accounts.premium import models as premium
from accounts.prepaid import models as prepaid
from accounts.roaming import models as roaming
from accounts.services import models as services
from accounts.statements import models as statements
from portal.own_data.section import Row, Section
from portal.signin import models as signin
from portal.ussd import models as ussd


def _with_label_only(entry: Row) -> Row:
    """The other details name the member of staff or the partner behind it."""
    label = entry.pop("details").get("label")
    return entry | {"label": label}


def _in_words(notice: Row) -> Row:
    shown = show(notices.Notice(**notice))
    del notice["parameters"]
    return notice | {"title": shown.title, "text": shown.body}


def _without_the_next_subscriber(request: Row) -> Row:
    names_another = request["kind"] == services.Request.Kind.TRANSFER
    return request | {"answers": {}} if names_another else request


SECTIONS = [
    Section("sign-ins", signin.Visit, owner="subscriber", since=None, hide=("session_digest",)),
    Section(
        "invoices", invoices.Invoice, owner="subscriber", since=None, hide=("stored_positions",)
    ),
    Section(
        "requests",
        services.Request,
        owner="subscriber",
        since=None,
        reword=_without_the_next_subscriber,
    ),
    Section("statements", statements.Statement, owner="subscriber", since=None),
    Section("statement-files", statements.StatementFile, owner="statement__subscriber", since=None),
    Section("balance", ledger.Balance, since=None),
    Section("ledger", ledger.Entry, since="occurred_at", reword=_with_label_only),
    Section(
        "usage",
        charging.Usage,
        owner="entry__line",
        since="entry__occurred_at",
        hide=("price_id", "workings"),
    ),
    Section("data-sessions", charging.DataSession, since="day"),
    Section("validity", prepaid.Validity, since=None),
    Section("refund-requests", prepaid.RefundRequest, since="asked_at"),
    Section("contract", postpaid.Contract, since=None, hide=("holder_number",)),
    Section("plans", postpaid.Subscription, since="end_date"),
    Section("shared-plans", postpaid.Membership, since="end_date", hide=("holder_id",)),
    Section("packs", packs.Pack, since="ends_at"),
    Section(
        "online-payments",
        payments.Payment,
        since="started_at",
        hide=("order_id", "checkout_url", "refund_id"),
    ),
    Section("low-balance-level", advice.LowBalanceLevel, since=None),
    Section("premium-settings", premium.Change, since="changed_at"),
    Section("service-settings", services.Change, since="changed_at"),
    Section("tariff-change", services.Move, since="moved_at"),
    Section("roaming-settings", roaming.Settings, since="changed_at"),
    Section("unblocking-sms", ussd.Unblocking, since="received_at", hide=("message_id",)),
    Section("whereabouts", roaming.Day, since="date"),
    Section("surcharge-periods", roaming.SurchargePeriod, since="started_at"),
    Section("fair-use-cases", fair_use.Case, since="opened_at", hide=("holds",)),
    Section("fair-use-steps", fair_use.Step, owner="case__line", since="case__opened_at"),
    Section("fair-use-reviews", fair_use.Review, since="found_at", hide=("reason",)),
    Section("proof-requests", fair_use.ProofRequest, since="requested_at"),
    Section("proofs", fair_use.Proof, owner="request__line", since="request__requested_at"),
    Section(
        "proof-files",
        fair_use.ProofFile,
        owner="proof__request__line",
        since="proof__request__requested_at",
    ),
    Section("complaints", complaints.Complaint, since="logged_at", hide=("escalated_at",)),
    Section(
        "complaint-events",
        complaints.Event,
        owner="complaint__line",
        since="complaint__logged_at",
        only=~Q(step__in=complaints.INTERNAL),
    ),
    Section(
        "complaint-files",
        complaints.Attachment,
        owner="event__complaint__line",
        since="event__complaint__logged_at",
        only=~Q(event__step__in=complaints.INTERNAL),
    ),
    Section("messages", notices.Notice, since="caused_at", only=Q(secret=False), reword=_in_words),
    Section(
        "message-deliveries",
        notices.Delivery,
        owner="notice__line",
        since="notice__caused_at",
        only=Q(notice__secret=False),
        hide=("error",),
    ),
]

LEFT_OUT = {
    "it is the first file": ["subscribers.Subscriber", "subscribers.Line"],
    "it is worked out from rows that are in the copy": [
        *("agenda.Event", "ledger.Counter", "api.Change"),
        *("invoices.Closing", "invoices.Correction", "invoices.Printout", "invoices.Straggler"),
    ],
    "it is usage that has not reached a line's ledger yet": [
        *("charging.HeldRecord", "ledger.Hold", "live.Reservation", "intake.IncomingFile"),
        "intake.WaitingBatch",
    ],
    "it guards a sign-in, a form or a voucher": [
        *("signin.Challenge", "signin.Tally", "pages.SpentToken", "prepaid.Voucher"),
    ],
    "it is a menu that is open on the phone": ["ussd.Dialogue"],
    "it is what a gateway told us": ["notices.SentPart", "notices.Receipt", "payments.Event"],
    "it is about staff or partners": [
        *("backoffice.Staff", "backoffice.Trace", "api.Key", "api.Traffic", "api.Reply"),
    ],
    "it is about no subscriber": [
        *("charging.StoredPrice", "charging.Import", "invoices.Series", "jobs.JobStatus"),
        *("packs.Listing", "premium.EuroRate", "prepaid.VoucherBatch", "jobs.Share"),
        "retention.Sweep",
    ],
}
