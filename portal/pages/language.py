"""Polish, unless the subscriber or this browser has chosen otherwise."""

from datetime import timedelta

from django.conf import settings
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.views.decorators.http import require_POST

from accounts.subscribers.models import Language, Subscriber
from portal.signin.returning import safe_next
from portal.signin.visits import visitor_of

_JUST_CHOSEN = "language_chosen"


def language_of(request: HttpRequest) -> str:
    if visitor := visitor_of(request):
        return visitor.subscriber.language
    remembered = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
    return remembered if remembered in Language.values else settings.LANGUAGE_CODE


@require_POST
def set_language(request: HttpRequest) -> HttpResponse:
    language = request.POST.get("language", "")
    if language not in Language.values:
        raise BadRequest("There is no such language.")
    response = HttpResponseRedirect(safe_next(request))
    choose_language(request, response, language)
    return response


def choose_language(request: HttpRequest, response: HttpResponse, language: str) -> None:
    _set_cookie(request, response, settings.LANGUAGE_COOKIE_NAME, language, timedelta(days=365))
    if visitor := visitor_of(request):
        Subscriber.objects.filter(pk=visitor.subscriber.pk).update(language=language)
    else:
        _set_cookie(request, response, _JUST_CHOSEN, language, timedelta(hours=1))


def adopt_chosen_language(
    request: HttpRequest, response: HttpResponse, subscriber: Subscriber
) -> None:
    """A language picked on the way to signing in becomes the subscriber's own."""
    if (chosen := request.COOKIES.get(_JUST_CHOSEN, "")) in Language.values:
        Subscriber.objects.filter(pk=subscriber.pk).update(language=chosen)
        response.delete_cookie(_JUST_CHOSEN, samesite="Lax")


def _set_cookie(
    request: HttpRequest, response: HttpResponse, name: str, value: str, age: timedelta
) -> None:
    response.set_cookie(name, value, age, secure=request.is_secure(), httponly=True, samesite="Lax")
