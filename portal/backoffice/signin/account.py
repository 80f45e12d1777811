"""What every member of staff may do to their own account."""

from django.contrib import auth, messages
from django.contrib.auth.forms import PasswordChangeForm
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from portal.backoffice.frame.access import staff_of
from portal.backoffice.frame.pages import render_page
from portal.backoffice.frame.tracing import trace
from portal.backoffice.models import Staff


def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("admin:login")


@sensitive_post_parameters()
def change_password(request: HttpRequest) -> HttpResponse:
    staff = staff_of(request)
    form = PasswordChangeForm(staff.user, request.POST or None)
    form.fields["new_password1"].help_text = _("At least 12 characters.")
    if form.is_valid() and staff.user.check_password(form.cleaned_data["new_password1"]):
        form.add_error("new_password1", _("Choose a password other than the old one."))
    if not form.is_valid():
        context = {"title": _("Change your password"), "form": form}
        return render_page(request, "backoffice/new_password.html", context)
    with transaction.atomic():
        auth.update_session_auth_hash(request, form.save())
        Staff.objects.filter(pk=staff.pk).update(must_change_password=False)
        trace(request, "password.changed", is_change=True)
    messages.success(request, _("Your password has been changed."))
    return redirect("admin:index")
