"""The seller, as invoices name it. Each invoice keeps the values of its day of issue."""

from portal.settings import env

GROSZ_SELLER_NAME = env.text("GROSZ_SELLER_NAME")
GROSZ_SELLER_ADDRESS = env.text("GROSZ_SELLER_ADDRESS")
GROSZ_SELLER_NIP = env.text("GROSZ_SELLER_NIP")
GROSZ_SELLER_ACCOUNT = env.text("GROSZ_SELLER_ACCOUNT")
GROSZ_INVOICE_DAYS = env.number("GROSZ_INVOICE_DAYS", 14)
