"""The API as django-ninja serves it."""

import pkgutil
import re
from importlib import import_module
from typing import Any

import msgspec
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase
from ninja.openapi.schema import OpenAPISchema
from ninja.parser import Parser
from ninja.renderers import JSONRenderer

from portal.api import describing, endpoints
from portal.api.problems import Problem, answer_error

_NUL = re.compile(rb"(?<!\\)(?:\\\\)*\\u0000").search


class _Parser(Parser):
    def parse_body(self, request: HttpRequest) -> dict[str, Any]:
        try:
            content = msgspec.json.decode(request.body, type=dict[str, Any])
        except (ValueError, RecursionError) as error:
            raise Problem(400, "bad_json", f"The body is not a JSON object: {error}.") from error
        if b"\\u0000" in request.body and _NUL(request.body):
            raise Problem(400, "bad_json", "The body holds a NUL character, which is not text.")
        return content


class _Renderer(JSONRenderer):
    def render(self, request: HttpRequest, data: object, *, response_status: int) -> bytes:
        return msgspec.json.encode(data)


class _Docs(DocsBase):
    def render_page(self, request: HttpRequest, api: NinjaAPI, **path: Any) -> HttpResponse:
        options = {
            "url": self.get_openapi_url(api, path),
            "deepLinking": True,
            "validatorUrl": None,
        }
        return render(request, "api/docs.html", {"api": api, "options": options})


class _Api(NinjaAPI):
    def get_openapi_schema(
        self, *, path_prefix: str | None = None, path_params: dict[str, Any] | None = None
    ) -> OpenAPISchema:
        schema = super().get_openapi_schema(path_prefix=path_prefix, path_params=path_params)
        schema["components"]["schemas"].update(describing.problem_schemas())
        schema["components"]["securitySchemes"] = describing.SECURITY_SCHEMES
        return schema


def build_api() -> NinjaAPI:
    api = _Api(
        title="Grosz API",
        version="1",
        description=describing.INTRODUCTION,
        urls_namespace="api",
        parser=_Parser(),
        renderer=_Renderer(),
        docs=_Docs(),
    )
    for kind in list(api._exception_handlers):
        api.add_exception_handler(kind, answer_error)
    for module in pkgutil.iter_modules(endpoints.__path__):
        api.add_router("", import_module(f"{endpoints.__name__}.{module.name}").router.router)
    return api
