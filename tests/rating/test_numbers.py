import pytest

from rating.numbers import identify, line_number, normalise, spaced


@pytest.mark.parametrize(
    ("dialled", "normal"),
    [
        ("+48 601-234-567", "601234567"),
        ("0048601234567", "601234567"),
        ("48601234567", "601234567"),
        ("0 703 512 345", "703512345"),
        ("483621234", "483621234"),
        ("+48 9898", "9898"),
        ("+48 *9898", "*9898"),
        ("0049 30 123456", "+4930123456"),
        ("4915123456789", "+4915123456789"),
        (" ola.k@example.com ", "ola.k@example.com"),
    ],
)
def test_a_number_has_one_spelling(dialled, normal):
    assert normalise(dialled) == normal


@pytest.mark.parametrize(
    ("number", "identity"),
    [
        ("721234567", ("mobile", "")),
        ("483621234", ("fixed", "")),
        ("+77172123456", ("foreign", "KZ")),
        ("+12995550123", ("foreign", "US")),
        ("+8821612345678", ("foreign", "SAT")),
        ("+80012345678", ("unknown", "")),
        ("+491", ("unknown", "")),
        ("", ("unknown", "")),
    ],
)
def test_a_number_is_identified_by_the_whole_of_it(number, identity):
    assert identify(number) == identity


def test_only_nine_polish_digits_are_a_line():
    typed = ["+48 601 234 567", "60123456", "+4930123456", "٦٠١٢٣٤٥٦٧"]
    assert [line_number(number) for number in typed] == ["601234567", None, None, None]


def test_numbers_are_spaced_as_people_write_them():
    numbers = ["601234567", "221234567", "+4930123456", "*9898"]
    assert list(map(spaced, numbers)) == ["601 234 567", "22 123 45 67", "+49 30 123456", "*9898"]
