"""Plays scenarios against the real services, jobs and database, and leaves nothing behind."""
