from datetime import date, timedelta
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from accounts.advice.history import DailyUse
from accounts.advice.itinerary import MOST_DAILY, MOST_DAYS, MOST_DAYS_AHEAD, MOST_LEGS, Leg, Trip
from portal.pages import formats
from portal.pages.roaming.forms import PlaceForm

_LEG_FIELDS = ("place", "from", "to")


class LegFields(NamedTuple):
    number: int
    place: forms.BoundField
    first: forms.BoundField
    last: forms.BoundField


class TripForm(forms.Form):
    """The legs that were filled in, and room for one more. Usage left out is the usual."""

    def __init__(self, query: QueryDict, *, usual: DailyUse, today: date) -> None:
        self._today, self._horizon = today, today + timedelta(days=MOST_DAYS_AHEAD)
        usual = DailyUse(*map(min, usual, MOST_DAILY))
        initial = usual._asdict() | {"place1": query.get("place", "")}
        is_asked = any(f"{name}1" in query for name in _LEG_FIELDS)
        super().__init__(usual._asdict() | query.dict() if is_asked else None, initial=initial)
        numbers = range(1, MOST_LEGS + 1)
        given = [n for n in numbers if any(query.get(f"{name}{n}") for name in _LEG_FIELDS)]
        self._numbers = given or [1]
        self._spare = next((n for n in numbers if n not in self._numbers), None)
        for number in filter(None, [*self._numbers, self._spare]):
            self._add_leg(number)
        self._add_usage()

    @property
    def legs(self) -> list[LegFields]:
        return [self._fields_of(number) for number in self._numbers]

    @property
    def spare_leg(self) -> LegFields | None:
        return self._fields_of(self._spare) if self._spare else None

    @property
    def usage(self) -> list[forms.BoundField]:
        return [self[name] for name in DailyUse._fields]

    @property
    def trip(self) -> Trip:
        daily = DailyUse(*(self.cleaned_data[name] for name in DailyUse._fields))
        return Trip([leg for number in self._numbers if (leg := self._leg(number))], daily)

    def clean(self) -> dict[str, Any]:
        legs = {number: leg for number in self._numbers if (leg := self._leg(number))}
        for number, leg in legs.items():
            if problem := self._problem_with(leg, min(each.first for each in legs.values())):
                self.add_error(f"{problem[0]}{number}", problem[1])
        return self.cleaned_data

    def _problem_with(self, leg: Leg, start: date) -> tuple[str, str] | None:
        if leg.first < self._today:
            return "from", _("The first day cannot be in the past.")
        if leg.last < leg.first:
            return "to", _("The last day cannot be before the first.")
        if leg.last > self._horizon:
            return "to", _("We can plan until %(day)s.") % {"day": formats.day(self._horizon)}
        if (leg.last - max(start, self._today)).days >= MOST_DAYS:
            return "to", _("A trip can last up to %(days)d days.") % {"days": MOST_DAYS}
        return None

    def _leg(self, number: int) -> Leg | None:
        place, first, last = (self.cleaned_data.get(f"{name}{number}") for name in _LEG_FIELDS)
        return Leg(place, first, last) if place and first and last else None

    def _fields_of(self, number: int) -> LegFields:
        return LegFields(number, *(self[f"{name}{number}"] for name in _LEG_FIELDS))

    def _add_leg(self, number: int) -> None:
        is_required = number != self._spare
        place = PlaceForm().fields["place"]
        place.required = is_required
        place.error_messages["required"] = place.error_messages["invalid_choice"]
        self.fields[f"place{number}"] = place
        bounds = {"type": "date", "min": str(self._today), "max": str(self._horizon)}
        for name, label, missing in (
            ("from", _("First day there"), _("Enter the first day.")),
            ("to", _("Last day there"), _("Enter the last day.")),
        ):
            self.fields[f"{name}{number}"] = forms.DateField(
                label=label,
                required=is_required,
                input_formats=["%Y-%m-%d", "%d.%m.%Y"],
                widget=forms.DateInput(bounds, format="%Y-%m-%d"),
                error_messages={"required": missing, "invalid": _("Enter a real date.")},
            )

    def _add_usage(self) -> None:
        labels = [_("Minutes of calls made"), _("Minutes of calls received"), _("SMS sent")]
        labels.append(_("Internet, in MB"))
        for name, label, most in zip(DailyUse._fields, labels, MOST_DAILY, strict=True):
            words = {"label": label, "most": most}
            problem = _("%(label)s: enter a whole number from 0 to %(most)d.") % words
            self.fields[name] = forms.IntegerField(
                label=label,
                min_value=0,
                max_value=most,
                widget=forms.TextInput({"inputmode": "numeric"}),
                error_messages=dict.fromkeys(
                    ("required", "invalid", "min_value", "max_value"), problem
                ),
            )
