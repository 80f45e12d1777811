from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.views.decorators.http import require_POST, require_safe

from accounts.subscribers.models import Language, Line
from portal.pages.language import choose_language
from portal.pages.navigation import navigation_for
from portal.signin.returning import safe_next


@require_safe
def more(request: HttpRequest, line: Line) -> HttpResponse:
    context = {"line": line, "navigation": navigation_for(line, request.path)}
    return render(request, "more/more.html", context)


@require_POST
def set_language(request: HttpRequest) -> HttpResponse:
    language = request.POST.get("language", "")
    if language not in Language.values:
        raise BadRequest("There is no such language.")
    response = HttpResponseRedirect(safe_next(request))
    choose_language(request, response, language)
    return response
