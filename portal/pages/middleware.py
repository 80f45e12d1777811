from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils import translation
from django.utils.deprecation import MiddlewareMixin

from portal.pages.errors import too_many_requests
from portal.pages.language import language_of
from portal.signin.throttle import Throttled

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; frame-ancestors 'none'; form-action"
)


class PagesMiddleware(MiddlewareMixin):
    """The visitor's language, the 429 page, and the headers that keep a page private."""

    def process_request(self, request: HttpRequest) -> None:
        translation.activate(language_of(request))

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return too_many_requests(request, error) if isinstance(error, Throttled) else None

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        response.headers.setdefault("Cache-Control", "no-store")
        response.headers.setdefault("Content-Language", translation.get_language())
        if not (request.resolver_match and "admin" in request.resolver_match.app_names):
            policy = " ".join([_POLICY, "'self'", *settings.GROSZ_FORM_ORIGINS])
            response.headers.setdefault("Content-Security-Policy", policy)
        return response
