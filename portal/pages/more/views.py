from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.subscribers.models import Line
from portal.pages.navigation import navigation_for


@require_safe
def more(request: HttpRequest, line: Line) -> HttpResponse:
    context = {"line": line, "navigation": navigation_for(line, request.path)}
    return render(request, "more/more.html", context)
