from datetime import time

from django.utils.translation import gettext_lazy as _

from accounts.complaints.models import Channel
from portal.demo.complaining import adds, clerk_logs, clerk_upholds, disputes_latest_charge
from portal.demo.persona import DemoLine, Habits, Moment, Persona

PERSONA = Persona(
    name="Leon Górski",
    story=_("Has one complaint upheld, one due tomorrow and one overdue."),
    lines=[
        DemoLine(
            number="600000603",
            tariff_id="go",
            days=60,
            usual_top_up=50,
            habits=Habits(incoming_calls=0.3),
            contacts=["600100211"],
            moments=[
                Moment(
                    days_ago=48,
                    at=time(15, 2),
                    service="voice",
                    fields={"number": "118913", "seconds": 190},
                ),
                Moment(
                    days_ago=30,
                    at=time(8, 41),
                    service="voice",
                    fields={"number": "+12025550143", "seconds": 410},
                ),
            ],
            acts=[
                disputes_latest_charge(47, "Nikt się nie zgłosił, była tylko cisza."),
                clerk_upholds(42, "Tego dnia usługa miała awarię. Przepraszamy i zwracamy opłatę."),
                disputes_latest_charge(29, "Rozmowa z USA trwała minutę, a płacę za siedem."),
                adds(20, "W telefonie ta rozmowa ma 58 sekund. Czy coś już wiadomo?"),
                clerk_logs(
                    16,
                    Channel.PHONE,
                    "Abonent mieszka przy granicy i nie chce, żeby logowania do czeskiej sieci"
                    " liczyły się jako dni za granicą.",
                    address="ul. Przykładowa 12\n43-400 Cieszyn",
                ),
            ],
        )
    ],
)
