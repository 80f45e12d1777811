"""Celery tasks. Every module of this package is loaded by the workers."""

from portal.celery import app

__all__ = ["app"]
