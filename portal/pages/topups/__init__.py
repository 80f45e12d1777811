"""Topping up, the validity of a prepaid account, and refunds after it has expired."""
