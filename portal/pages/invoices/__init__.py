"""The month so far, past invoices, and paying them."""
