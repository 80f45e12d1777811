import pytest

from accounts.subscribers.models import Line
from portal.tasks.jobs import LineJob
from portal.tasks.schedule import JOBS
from tests.factories import NOW


@pytest.mark.django_db
def test_every_line_job_takes_a_choice_of_no_lines():
    assert {job.run(NOW, Line.objects.none()) for job in JOBS if isinstance(job, LineJob)} == {0}
