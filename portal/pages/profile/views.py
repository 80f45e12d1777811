from datetime import timedelta

from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone, translation
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from accounts.subscribers.contact import change_contact, confirm_email
from portal.own_data.archive import stream_own_data
from portal.pages.language import choose_language
from portal.pages.profile import confirming
from portal.pages.profile.forms import ContactForm
from portal.signin import visits
from portal.signin.throttle import Limit, count_attempt
from portal.signin.visits import Visitor
from rating.home import day_of

_COPIES = Limit("own-data", times=5, per=timedelta(hours=1))
_LINKS = Limit("e-mail links", times=5, per=timedelta(hours=1))


@require_http_methods(["GET", "HEAD", "POST"])
def profile(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    subscriber, now = visitor.subscriber, timezone.now()
    email = subscriber.unconfirmed_email or subscriber.email
    initial = {"email": email, "language": subscriber.language}
    form = ContactForm(request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        if form.cleaned_data["email"] not in ("", subscriber.email):
            count_attempt(limit=_LINKS, by=str(subscriber.pk), now=now)
        with transaction.atomic():
            change_contact(subscriber=subscriber, **form.cleaned_data)
            if subscriber.unconfirmed_email:
                confirming.send_link(request, visitor, now=now)
        with translation.override(subscriber.language):
            messages.success(request, _("Your profile is saved."))
        response = redirect("profile")
        choose_language(request, response, subscriber.language)
        return response
    browsers = subscriber.visits.filter(expires_at__gt=now).count()
    context = {"visitor": visitor, "form": form, "browsers": browsers}
    if settings.GROSZ_DEMO and subscriber.unconfirmed_email:
        context["demo_link"] = confirming.link_for(subscriber)
    return render(request, "profile/profile.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def confirm(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    subscriber, email = visitor.subscriber, visitor.subscriber.unconfirmed_email
    if confirming.is_valid(request.GET.get("token", ""), subscriber):
        if request.method != "POST":
            return render(request, "profile/confirm_email.html", {"email": email})
        if confirm_email(subscriber=subscriber, email=email):
            messages.success(request, _("Your e-mail is confirmed."))
            return redirect("profile")
    messages.error(request, _("This link no longer works, or is for another subscriber."))
    return redirect("profile")


@require_POST
def sign_out_everywhere(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    response = redirect("start")
    choose_language(request, response, visitor.subscriber.language)
    visits.sign_out_everywhere(subscriber=visitor.subscriber)
    visits.sign_out(request)
    messages.success(request, _("We have signed you out on every device."))
    return response


@require_GET
def own_data(request: HttpRequest, visitor: Visitor) -> StreamingHttpResponse:
    now = timezone.now()
    count_attempt(limit=_COPIES, by=str(visitor.subscriber.pk), now=now)
    name = _("my-data-%(day)s.zip") % {"day": day_of(now)}
    return StreamingHttpResponse(
        stream_own_data(subscriber=visitor.subscriber, now=now),
        content_type="application/zip",
        headers={"Content-Disposition": content_disposition_header(True, name)},
    )
