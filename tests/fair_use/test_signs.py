import pytest

from accounts.fair_use.cases import stage_of
from accounts.fair_use.models import Review, Sign
from accounts.fair_use.reviewing import dismiss_review, open_cases
from accounts.fair_use.signs import look_for_signs
from accounts.subscribers.models import Line
from tests.fair_use.helpers import line_on, night, noon, refused, told, use

pytestmark = pytest.mark.django_db


def look(on):
    return look_for_signs(now=noon(on), lines=Line.objects.all())


def lines_of_one_subscriber(count):
    first = line_on()
    return [first, *(line_on(subscriber=first.subscriber) for _ in range(count - 1))]


def idle_line():
    line = line_on()
    use(line, "01-02", country="PL")
    use(line, "03-10", "03-12")
    return line


def test_a_long_idle_sim_that_wakes_abroad_is_raised_once_and_nobody_is_told():
    line, mostly_home = idle_line(), line_on()
    use(mostly_home, "01-02", "01-08", country="PL")
    use(mostly_home, "03-10", "03-12")
    assert (look("03-15"), look("03-15")) == (1, 0)
    review = Review.objects.get()
    assert (review.line, review.sign, review.days, told(line)) == (line, Sign.IDLE, 67, [])
    dismiss_review(review=review, reason="A holiday", by="clerk", now=noon("03-15"))
    assert look("03-16") == 0
    with refused("decided"):
        open_cases(review=review, lines=[line], reason="No", by="other", now=noon("03-16"))


def test_sims_used_in_turn_are_a_sign_and_a_family_that_travels_together_is_not():
    first, second = lines_of_one_subscriber(2)
    use(first, "02-20", "03-25")
    use(second, "03-25", "04-28")
    for line in lines_of_one_subscriber(2):
        use(line, "02-20", "04-28")
    look("04-29")
    review = Review.objects.get()
    assert (review.sign, review.line, review.days) == (Sign.IN_TURN, second, 69)
    assert set(review.lines.all()) == {first, second}


def test_many_sims_of_one_subscriber_that_were_never_at_home_suggest_resale():
    lines = lines_of_one_subscriber(5)
    for line in lines[:4]:
        use(line, "01-10")
    assert look("01-11") == 0
    use(lines[4], "01-11")
    assert (look("01-12"), Review.objects.get().sign) == (1, Sign.RESALE)


def test_a_case_that_staff_open_is_judged_on_the_days_since_its_warning():
    line = idle_line()
    use(line, "01-03", country="PL", seconds=9000)
    look("03-13")
    open_cases(review=Review.objects.get(), lines=[line], reason="x", by="c", now=noon("03-13"))
    night("04-05")
    assert (stage_of(line), told(line)) == ("surcharged", ["fair_use_warning", "fair_use_started"])
