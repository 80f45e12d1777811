"""The append-only record of money and allowances, and the totals kept from it."""
