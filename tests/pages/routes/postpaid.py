from tests.postpaid.helpers import issue, post


def an_invoice(line):
    post(line, "-5", "2024-01-10")
    return {"invoice_id": issue("2024-02-02")[0].pk}


def a_change(line):
    change = line.subscriptions.create(plan_id="komfort-5", months=0, start_date="2024-02-01")
    return {"change_id": change.pk}


SAMPLES = {"invoice": an_invoice, "invoice_pdf": an_invoice, "plan_changed": a_change}
TARIFFS = dict.fromkeys(
    ("plan", "change_plan", "keep_plan", "invoices", "pay_invoices", *SAMPLES), "giga"
)
