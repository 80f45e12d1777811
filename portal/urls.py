from django.urls import include, path

from portal.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/", include("portal.api.urls")),
    path("staff/", include("portal.backoffice.frame.urls")),
    path("", include("portal.pages.urls")),
]
