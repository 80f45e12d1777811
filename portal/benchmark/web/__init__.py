"""Pages and live charges over HTTP, beside a one-query view on the same server."""
