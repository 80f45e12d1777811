"""What only prepaid lines have: validity, top-ups, vouchers and refunds of unused money."""
