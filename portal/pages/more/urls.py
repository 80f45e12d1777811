from django.urls import path

from portal.pages.access import line_path
from portal.pages.more import views

urlpatterns = [
    line_path("more/", views.more, name="more"),
    path("language/", views.set_language, name="set_language"),
]
