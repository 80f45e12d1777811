from datetime import time

from accounts.charging.voicemail import switch_off_idle_voicemail
from accounts.jobs.timetable import Daily
from portal.tasks.jobs import LineJob

JOBS = [LineJob("idle_voicemail", switch_off_idle_voicemail, Daily(time(10)))]
