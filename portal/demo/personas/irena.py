from django.utils.translation import gettext_lazy as _

from accounts.complaints.models import Channel
from portal.demo.complaining import clerk_extends, clerk_logs
from portal.demo.persona import DemoLine, Habits, Persona, Trip

_SPARING = Habits(calls=0.5, call_seconds=90)

PERSONA = Persona(
    name="Irena Baran",
    story=_("Pays fair-use surcharges in Austria. Her complaint by letter has been extended."),
    lines=[
        DemoLine(
            number="600000602",
            tariff_id="go",
            days=144,
            usual_top_up=100,
            habits=_SPARING,
            contacts=["600100212"],
            trips=[Trip(country="AT", days_ago=130, days=131, habits=_SPARING)],
            acts=[
                clerk_logs(
                    3,
                    Channel.LETTER,
                    "Opiekuję się w Grazu chorą siostrą, ale mój dom jest w Tarnowie. Nie zgadzam"
                    " się z dopłatami i proszę o ich zwrot.",
                    address="ul. Zmyślona 7/2\n33-100 Tarnów",
                ),
                clerk_extends(1, "Czekamy na dane o logowaniach od operatora w Austrii."),
            ],
        )
    ],
)
