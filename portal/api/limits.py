"""The API's stated limits."""

from datetime import timedelta

LARGEST_BODY = 1024 * 1024
RECORDS_IN_A_BATCH = 2000
LARGEST_PAGE = 500
USUAL_PAGE = 100
LONGEST_IDEMPOTENCY_KEY = 200
REPLIES_KEPT = timedelta(hours=48)
REQUESTS_A_MINUTE = 60_000
"""For a key, unless staff give it another limit."""
PUBLIC_REQUESTS_A_MINUTE = 120
"""For one client address."""
