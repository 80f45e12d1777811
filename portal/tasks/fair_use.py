from datetime import time

from accounts.fair_use.nightly import check_fair_use
from accounts.fair_use.signs import look_for_signs
from accounts.jobs.timetable import Daily
from portal.tasks.jobs import LineJob

JOBS = [
    LineJob("fair_use", check_fair_use, Daily(time(0, 1))),
    LineJob("fair_use_signs", look_for_signs, Daily(time(4, 30))),
]
