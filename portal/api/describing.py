"""What the OpenAPI document says about keys, idempotency and errors."""

from collections.abc import Iterable
from inspect import getdoc

from portal.api import idempotency, limits
from portal.api.models import Scope
from portal.api.problems import MEDIA_TYPE, ProblemDetails

INTRODUCTION = f"""
Send a key as `Authorization: Bearer <key>`. Each operation names the scope that it needs.

Every write takes an `{idempotency.HEADER}` header: the same key and request get the first reply
again. Money is a string of gross złoty. Errors are RFC 9457 problem details with a stable `code`.
Lists are paged by cursor. A body has at most {limits.LARGEST_BODY:,} bytes.
"""
SECURITY_SCHEMES = {"key": {"type": "http", "scheme": "bearer"}}

_MEANINGS = {
    400: "The body is not JSON, or a write has no idempotency key.",
    401: "The key is missing, unknown or revoked.",
    402: "The usage may not go ahead. `code` says why.",
    403: "The key lacks the scope.",
    404: "There is no such line or object.",
    409: "A business rule said no. `code` says which.",
    411: "The body has no Content-Length.",
    413: "The request is too large.",
    422: "A value is wrong, or the idempotency key was used for another request.",
    429: "Too many requests.",
    503: "The line or the database is busy. Send the same request again.",
}
_RETRY_AFTER = {"description": "Seconds to wait.", "required": True, "schema": {"type": "integer"}}
_IDEMPOTENCY_KEY = {
    "in": "header",
    "name": idempotency.HEADER,
    "required": True,
    "description": "Yours to choose, new for each request and the same for each retry of it.",
    "schema": {"type": "string", "pattern": idempotency.PATTERN},
}


def describe_view(view: object, scope: Scope | None) -> str:
    needs = f"Scope: `{scope.value}`." if scope else ""
    return f"{getdoc(view) or ''}\n\n{needs}".strip()


def describe_guard(
    scope: Scope | None, problems: Iterable[int], *, is_write: bool
) -> dict[str, object]:
    statuses = [400, 404, 422, 429, 503, *problems]
    statuses += [401, 403] if scope else []
    statuses += [409, 411, 413] if is_write else []
    return {
        "security": [{"key": [scope.value]}] if scope else [],
        "parameters": [_IDEMPOTENCY_KEY] if is_write else [],
        "responses": {status: _problem_reply(status) for status in sorted(statuses)},
    }


def problem_schemas() -> dict[str, object]:
    schema = ProblemDetails.model_json_schema(ref_template="#/components/schemas/{model}")
    return {**schema.pop("$defs"), ProblemDetails.__name__: schema}


def _problem_reply(status: int) -> dict[str, object]:
    schema = {"$ref": f"#/components/schemas/{ProblemDetails.__name__}"}
    reply = {"description": _MEANINGS[status], "content": {MEDIA_TYPE: {"schema": schema}}}
    return (
        {**reply, "headers": {"Retry-After": _RETRY_AFTER}} if status in (429, 503) else {**reply}
    )
