"""Declaring operations, so that none can forget its scope or its idempotency key."""

from collections.abc import Callable
from typing import TypeVar

from django.http import HttpResponse
from django.utils import timezone
from ninja import Router
from ninja.decorators import decorate_view

from portal.api.access import ApiRequest, count_public_request, identify
from portal.api.describing import describe_guard, describe_view
from portal.api.idempotency import Once
from portal.api.models import Scope

View = TypeVar("View", bound=Callable[..., object])
Run = Callable[..., HttpResponse]


class Endpoints:
    """A group of operations. A view takes an `ApiRequest`, and its docstring describes it."""

    def __init__(self, tag: str) -> None:
        self.router = Router(tags=[tag])

    def read(self, path: str, scope: Scope | None, reply: type) -> Callable[[View], View]:
        """A GET. With no scope it is public."""
        return self._operation("GET", path, scope, {200: reply}, ())

    def write(
        self,
        path: str,
        scope: Scope,
        reply: type,
        *,
        status: int = 200,
        method: str = "POST",
        may_deny: bool = False,
    ) -> Callable[[View], View]:
        """It runs in one transaction, once for each idempotency key."""
        return self._operation(method, path, scope, {status: reply}, (402,) if may_deny else ())

    def _operation(
        self,
        method: str,
        path: str,
        scope: Scope | None,
        replies: dict[int, type],
        problems: tuple[int, ...],
    ) -> Callable[[View], View]:
        def declare(view: View) -> View:
            self.router.add_api_operation(
                path,
                [method],
                decorate_view(lambda run: _guarded(run, scope))(view),
                response=replies,
                operation_id=view.__name__,
                summary=view.__name__.replace("_", " ").capitalize(),
                description=describe_view(view, scope),
                openapi_extra=describe_guard(scope, problems, is_write=method != "GET"),
            )
            return view

        return declare


def _guarded(run: Run, scope: Scope | None) -> Run:
    def guarded(request: ApiRequest, **path: str) -> HttpResponse:
        request.now = now = timezone.now()
        if scope is None:
            count_public_request(request, now=now)
            return run(request, **path)
        request.caller = caller = identify(request, scope, now=now)
        if request.method == "GET":
            return run(request, **path)
        request.once = Once(request, key_id=caller.key_id, now=now)
        return request.once.answer(lambda: run(request, **path))

    return guarded
