"""Uploading files, and following them and the watched folder's."""
