"""What the scheduler starts, and how often."""

BEAT_SCHEDULE: dict[str, dict[str, object]] = {}
