"""Refuses an upload that is too large by its stated length, before any of it is read."""

from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from portal.backoffice.frame.access import signed_in_staff
from portal.backoffice.frame.pages import render_page
from portal.files import limits
from portal.intake.uploading import largest_upload, too_large

_ROUTES = ("admin:file.upload", "admin:file.check_again")
_REST_OF_THE_FORM = limits.MAPPING_BYTES + limits.MB


class UploadLimit(MiddlewareMixin):
    """It stands before the CSRF check, which reads the whole body."""

    def process_view(self, request: HttpRequest, *_view: object) -> HttpResponse | None:
        if not request.resolver_match or request.resolver_match.view_name not in _ROUTES:
            return None
        length = str(request.META.get("CONTENT_LENGTH") or "")
        if not length.isdecimal() or int(length) <= largest_upload() + _REST_OF_THE_FORM:
            return None
        if signed_in_staff(request) is None:
            return HttpResponse(too_large(), content_type="text/plain; charset=utf-8", status=413)
        context = {"title": _("The file is too large"), "advice": too_large()}
        return render_page(request, "backoffice/problem.html", context, status=413)
