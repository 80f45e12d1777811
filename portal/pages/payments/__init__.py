"""Paying online: the way to the gateway, the way back, and what the gateway tells us."""
