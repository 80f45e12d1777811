from functools import partial

from accounts.services.models import Request
from portal.pages.access import line_path
from portal.pages.services import requests, views

urlpatterns = [
    line_path("services/", views.services, name="services"),
    line_path("services/forwarding/", views.forwarding, name="forwarding"),
    *(
        line_path(f"services/ask/{kind}/", partial(requests.ask, kind=kind), name=f"ask_{kind}")
        for kind in Request.Kind
    ),
    line_path("services/requests/<int:request_id>/", requests.follow, name="service_request"),
]
