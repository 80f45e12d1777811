import logging

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from accounts.payments.gateways import NoGateway
from accounts.payments.settling import BadNotification, receive_notification

logger = logging.getLogger(__name__)


@csrf_exempt
@require_POST
def from_payu(request: HttpRequest) -> HttpResponse:
    """PayU repeats a notification until it gets 200, which it does only after the commit."""
    signature = request.headers.get("OpenPayu-Signature", "")
    try:
        receive_notification(body=request.body, signature=signature, now=timezone.now())
    except NoGateway:
        raise Http404 from None
    except BadNotification as error:
        logger.warning("A payment notification was refused. %s", error)
        return HttpResponse(str(error), status=400, content_type="text/plain")
    return HttpResponse("OK", content_type="text/plain")
