from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from accounts.notices.inbox import sms_on_phone
from accounts.subscribers.models import Line
from portal.demo import demo_people
from portal.signin.views import welcome
from portal.signin.visits import visitor_of
from rating.numbers import line_number


@require_safe
def people(request: HttpRequest) -> HttpResponse:
    return render(request, "demo/people.html")


@require_POST
def sign_in(request: HttpRequest) -> HttpResponse:
    number = request.POST.get("number")
    if number not in {person.number for person in demo_people()}:
        raise Http404
    return welcome(request, get_object_or_404(Line, number=number))


@require_safe
def phone(request: HttpRequest) -> HttpResponse:
    visitor = visitor_of(request)
    typed = request.GET.get("number", visitor.line.number if visitor else "")
    line = Line.objects.filter(number=line_number(typed) or "").first()
    texts = sms_on_phone(line=line, now=timezone.now()) if line else []
    context = {"phone_line": line, "texts": texts, "people": demo_people()}
    return render(request, "demo/phone.html", context)
