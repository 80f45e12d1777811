"""A gallery of the component kit, for those who build pages. It is in English only."""

from datetime import timedelta
from decimal import Decimal

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone, translation
from django.views.decorators.http import require_POST

from portal.pages.drawings import Bar, Stop
from portal.pages.fields import AmountField, Option, PhoneField, SwitchForm
from portal.pages.icons import ICONS
from portal.pages.once import once
from portal.pages.steps import is_answered, is_confirmed
from rating.home import day_of


class SampleForm(forms.Form):
    number = PhoneField(label="Phone number", help_text="Any spelling will do.")
    amount = AmountField(label="Amount")
    speed = forms.ChoiceField(
        label="When",
        widget=forms.RadioSelect({"class": "tiles"}),
        choices=[("now", Option("Now", "Straight away")), ("later", Option("Later", "Tomorrow"))],
    )
    story = forms.CharField(label="What happened", widget=forms.Textarea, required=False)
    proof = forms.FileField(label="Attachment", required=False)
    agreed = forms.BooleanField(label="Send me a copy", required=False)


@require_POST
def flip(request: HttpRequest) -> HttpResponse:
    if (switch := SwitchForm(request.POST)).is_valid():
        request.session["kit_switch"] = switch.cleaned_data["on"]
    return redirect("demo_kit")


@once
def gallery(request: HttpRequest) -> HttpResponse:
    form = SampleForm(request.POST or None, request.FILES or None)
    if is_answered(request, form) and is_confirmed(request):
        return redirect("demo_kit")
    today = day_of(timezone.now())
    context = {
        "form": form,
        "checking": is_answered(request, form),
        "today": today,
        "amount": Decimal("42.50"),
        "switched_on": request.session.get("kit_switch", False),
        "stops": [
            Stop(today - timedelta(days=20), "Topped up"),
            Stop(today + timedelta(days=40), "Valid until"),
            Stop(today + timedelta(days=71), "Incoming only until", "warn"),
        ],
        "series": [Bar([n, 7 - n, n % 3], f"Week {n}", str(n)) for n in range(1, 7)],
        "icons": ICONS,
        "names": ["Calls", "Messages", "Internet"],
    }
    with translation.override("en"):
        return render(request, "demo/kit.html", context)
