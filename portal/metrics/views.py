from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe


@require_safe
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    if not settings.GROSZ_METRICS_TOKEN:
        raise Http404
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not constant_time_compare(token, settings.GROSZ_METRICS_TOKEN):
        text = "Send GROSZ_METRICS_TOKEN in the header `Authorization: Bearer <token>`.\n"
        return HttpResponse(text, "text/plain", 401, headers={"WWW-Authenticate": "Bearer"})
    # Imported here, since every command loads the URLs and few processes are ever scraped.
    from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

    from portal.metrics.gauges import Gauges

    return HttpResponse(generate_latest(Gauges(timezone.now())), CONTENT_TYPE_PLAIN_0_0_4)
