import pytest
from django.utils import timezone

from accounts.fair_use.models import Case
from portal.benchmark import night
from portal.benchmark.figures import WrongResult
from portal.benchmark.night_population import build_population
from portal.tasks.schedule import run_job
from rating.home import day_of


def test_the_benchmark_accepts_only_a_night_whose_work_was_done(db, settings):
    settings.GROSZ_LINES_PER_SHARE = 300
    today = day_of(timezone.now())
    cast = build_population(1000, night=today, seed=1)
    assert len(cast.extended + cast.renewed) == 30
    assert len(cast.travellers + cast.emigrants) == 50
    with pytest.raises(WrongResult, match="20 chosen lines should pay for validity"):
        night.check_night(cast, today)
    for name in night.jobs_of_a_night():
        run_job(name)
    night.check_night(cast, today)
    Case.objects.filter(line=cast.to_warn[0]).update(line=cast.travellers[0])
    with pytest.raises(WrongResult, match="should be warned"):
        night.check_night(cast, today)
