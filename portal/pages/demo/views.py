from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST, require_safe

from accounts.subscribers.models import Line
from portal.demo import demo_people
from portal.signin.views import welcome


@require_safe
def people(request: HttpRequest) -> HttpResponse:
    return render(request, "demo/people.html")


@require_POST
def sign_in(request: HttpRequest) -> HttpResponse:
    number = request.POST.get("number")
    if number not in {person.number for person in demo_people()}:
        raise Http404
    return welcome(request, get_object_or_404(Line, number=number))
