"""Limits and blocks on premium services, and the euro rate behind the payment limits."""
