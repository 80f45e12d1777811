from django.utils.translation import gettext_lazy as _

from portal.demo.complaining import complains
from portal.demo.persona import DemoLine, Habits, Persona, Trip

_SPARING = Habits(calls=0.3, call_seconds=60, messages=0.1)

PERSONA = Persona(
    name="Ignacy Sobczak",
    story=_("Got a fair-use warning while studying in Portugal, and has just complained."),
    lines=[
        DemoLine(
            number="600000601",
            tariff_id="go",
            days=127,
            usual_top_up=100,
            habits=_SPARING,
            contacts=["600100211"],
            trips=[Trip(country="PT", days_ago=104, days=105, habits=_SPARING)],
            acts=[
                complains(
                    1,
                    "Jestem w Porto na wymianie studenckiej, która kończy się za miesiąc. Na stałe"
                    " mieszkam i studiuję w Poznaniu. Proszę o cofnięcie ostrzeżenia.",
                    attaching="Zaświadczenie z uczelni",
                )
            ],
        )
    ],
)
