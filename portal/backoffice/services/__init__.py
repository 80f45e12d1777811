"""Service settings, requests and statements."""
