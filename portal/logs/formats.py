"""JSON for machines and text for terminals, masked alike."""

import json
import logging
import os
import sys
from datetime import UTC, datetime

from portal.logs.masking import masked


class Text(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        head = f"{self.formatTime(record)} {record.levelname} {record.name}"
        return f"{head}: {masked(super().format(record))}"


class Json(logging.Formatter):
    """It lists its fields, because libraries hang whole requests and arguments on a record."""

    def format(self, record: logging.LogRecord) -> str:
        fields: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "pid": record.process,
            "message": masked(record.getMessage()),
        }
        if status := getattr(record, "status_code", None):
            fields["status"] = status
        if route := _route(record):
            fields["route"] = route
        if record.exc_info:
            fields["exception"] = masked(self.formatException(record.exc_info))
        return json.dumps(fields)


def formatter() -> logging.Formatter:
    wanted = os.environ.get("GROSZ_LOG_FORMAT", "").strip().lower()
    is_text = wanted == "text" if wanted else sys.stderr.isatty()
    return Text() if is_text else Json()


def _route(record: logging.LogRecord) -> str:
    match = getattr(getattr(record, "request", None), "resolver_match", None)
    return f"/{match.route}" if match else ""
