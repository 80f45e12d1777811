"""Money paid online, for top-ups and invoices."""
