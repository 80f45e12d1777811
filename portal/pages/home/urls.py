from django.urls import path

from portal.pages.access import line_path
from portal.pages.home import views

urlpatterns = [
    path("", views.start, name="start"),
    line_path("", views.home, name="home"),
]
