"""Subscribers and their lines."""
