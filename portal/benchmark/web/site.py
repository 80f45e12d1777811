"""The web application with one more address, the baseline. Only the benchmark serves this."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import path

from portal.wsgi import application

# isort: split
from accounts.subscribers.models import Line
from portal import urls

__all__ = ["application"]


def one_query(request: HttpRequest, pk: int) -> HttpResponse:
    return HttpResponse(Line.objects.get(pk=pk).number)


urlpatterns = [path("one-query/<int:pk>", one_query), *urls.urlpatterns]
settings.ROOT_URLCONF = __name__
