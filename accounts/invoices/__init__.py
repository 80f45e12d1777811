"""Monthly invoices of postpaid accounts."""
