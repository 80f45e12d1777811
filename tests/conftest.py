from hypothesis import HealthCheck, settings

pytest_plugins = [
    "tests.plugins.browser",
    "tests.plugins.database",
    "tests.plugins.language",
    "tests.plugins.pace",
    "tests.plugins.payu",
    "tests.plugins.processes",
    "tests.plugins.selection",
    "tests.plugins.smsc",
    "tests.plugins.staff",
]

settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=50,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile("thorough", max_examples=2000, deadline=None)
settings.load_profile("quick")
