"""Signing in by phone number and SMS code, and the throttle that guards it."""
