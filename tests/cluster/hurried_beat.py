"""The product's Celery application, for a beat that sends these jobs each second.

Daily jobs are left out, so that no test depends on the hour at which it runs.
"""

from datetime import timedelta

from portal.celery import app

JOBS = "agenda", "invoices", "files", "notices"


@app.on_after_finalize.connect
def _hurry(**_):
    usual, hurried = app.conf.beat_schedule, {"schedule": timedelta(seconds=1)}
    app.conf.beat_schedule = {name: usual[name] | hurried for name in JOBS}
