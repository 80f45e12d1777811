from datetime import timedelta

from accounts.jobs.timetable import Every
from accounts.payments.checking import check_due_payments
from portal.tasks.jobs import SystemJob

JOBS = [SystemJob("payments", check_due_payments, Every(timedelta(minutes=1)))]
