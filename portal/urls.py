from django.urls import include, path

from portal.health import healthz
from portal.metrics.views import metrics

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("metrics", metrics, name="metrics"),
    path("api/", include("portal.api.urls")),
    path("staff/", include("portal.backoffice.frame.urls")),
    path("", include("portal.pages.urls")),
]
