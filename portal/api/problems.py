"""Every error, as the problem details of RFC 9457."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus

import msgspec
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponse
from ninja.errors import HttpError, ValidationError
from pydantic import BaseModel, Field

from accounts.subscribers.locks import LineBusy
from accounts.subscribers.refusals import Refused
from portal.files.errors import InvalidRow
from portal.signin.throttle import Throttled

MEDIA_TYPE = "application/problem+json"
_MOST_ERRORS = 20
_NOT_FOUND = ("unknown_line", "unknown_reservation")

logger = logging.getLogger(__name__)


class FieldError(BaseModel):
    field: str = Field(description="Where it is, such as `amount` or `wanted.seconds`.")
    detail: str


class ProblemDetails(BaseModel):
    """An error, after RFC 9457."""

    type: str = Field(description="`/api/v1/problems/` and the code.")
    title: str
    status: int
    code: str = Field(description="A stable name for the cause, for programs.")
    detail: str = Field(description="The cause, for people.")
    errors: list[FieldError] = []


class Problem(Exception):
    """Raise it to undo the request's work. Return its `response()` to keep the work."""

    def __init__(
        self,
        status: int,
        code: str,
        detail: str,
        *,
        errors: Sequence[Mapping[str, str]] = (),
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(detail)
        self.status, self.code, self.detail = status, code, detail
        self.errors, self.headers = errors, headers

    def response(self) -> HttpResponse:
        content: dict[str, object] = {
            "type": f"/api/v1/problems/{self.code}",
            "title": self.code.replace("_", " ").capitalize(),
            "status": int(self.status),
            "code": self.code,
            "detail": self.detail,
        }
        if self.errors:
            content["errors"] = self.errors
        body = msgspec.json.encode(content)
        return HttpResponse(body, MEDIA_TYPE, self.status, headers=self.headers)


def invalid(*errors: tuple[str, str]) -> Problem:
    """The problem of a request with these fields wrong, each for its reason."""
    listed = [{"field": field, "detail": detail} for field, detail in errors[:_MOST_ERRORS]]
    field, detail = errors[0]
    return Problem(422, "invalid_request", f"{field}: {detail}", errors=listed)


def answer_error(request: HttpRequest, error: Exception | type[Exception]) -> HttpResponse:
    problem = _problem_of(error)
    if problem.status >= 500 and not isinstance(error, LineBusy):
        logger.exception("%s %s failed", request.method, _route_of(request))
    return problem.response()


def _problem_of(error: Exception | type[Exception]) -> Problem:
    match error:
        case Problem():
            return error
        case HttpError(__cause__=Problem() as cause):
            return cause
        case ValidationError():
            return invalid(*((_field(each["loc"]), each["msg"]) for each in error.errors))
        case InvalidRow():
            return invalid((error.column, str(error)))
        case Http404():
            return Problem(404, "not_found", "There is nothing at this address.")
        case Refused():
            return _refusal(error)
        case OperationalError() | InterfaceError():
            detail = "The database did not answer in time. Send the same request again."
            return Problem(503, "try_again", detail, headers={"Retry-After": "1"})
    detail = "Something went wrong on our side. Sending the same request again is safe."
    return Problem(500, "server_error", detail)


def _refusal(refused: Refused) -> Problem:
    if isinstance(refused, Throttled):
        wait = {"Retry-After": str(refused.wait_seconds)}
        return Problem(429, "too_many_requests", str(refused.message), headers=wait)
    if isinstance(refused, LineBusy):
        return Problem(503, refused.reason, str(refused.message), headers={"Retry-After": "1"})
    if refused.reason in _NOT_FOUND:
        return Problem(404, refused.reason, str(refused.message))
    is_bad_input = refused.reason.startswith("bad_")
    status = HTTPStatus.UNPROCESSABLE_ENTITY if is_bad_input else HTTPStatus.CONFLICT
    return Problem(status, refused.reason, str(refused.message))


def _field(location: Sequence[object]) -> str:
    """Without the part of the request, and the view's argument that django-ninja adds to it."""
    steps = location[2:] if location[0] == "body" else location[-1:]
    return ".".join(map(str, steps or location[:1]))


def _route_of(request: HttpRequest) -> str:
    """The path's pattern, because the path itself may hold a subscriber's number."""
    return request.resolver_match.route if request.resolver_match else ""
