"""Complaints about fair use and about charges, and their deadlines."""
