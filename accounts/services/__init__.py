"""Bars, network settings, and requests that staff complete."""
