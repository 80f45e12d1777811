from django.urls import path

from portal.api.site import build_api

urlpatterns = [path("v1/", build_api().urls)]
