import pytest
from hypothesis import given
from hypothesis import strategies as st

from portal.sms.parts import GSM7, UCS2, decode_gsm7, split


@pytest.mark.parametrize(
    ("text", "alphabet", "lengths"),
    [
        ("", GSM7, [0]),
        ("a" * 160, GSM7, [160]),
        ("a" * 161, GSM7, [153, 8]),
        ("€" * 80, GSM7, [80]),
        ("a" * 152 + "€" + "a" * 7, GSM7, [152, 8]),
        ("§", GSM7, [1]),
        ("`", UCS2, [1]),
        ("\x1b", UCS2, [1]),
        ("ą" * 70, UCS2, [70]),
        ("ą" * 71, UCS2, [67, 4]),
        ("a" * 66 + "🌍" + "aaa", UCS2, [66, 4]),
    ],
)
def test_a_text_is_cut_where_its_alphabet_says(text, alphabet, lengths):
    cut = split(text)
    assert (cut.alphabet, [len(part) for part in cut.parts]) == (alphabet, lengths)


def test_it_names_the_characters_that_make_a_text_longer():
    polish, braces = split("żółw żre 🌍"), split("{5 €}")
    assert (polish.forcing_ucs2, polish.counting_double, polish.places_left) == ("żół🌍", "🌍", 59)
    assert (braces.forcing_ucs2, braces.counting_double, braces.places) == ("", "{€}", 8)


@given(st.text("a€[@\n") | st.text("aą🌍€"), st.integers(1, 60))
def test_parts_fit_and_decode_one_by_one_to_the_whole_text(piece, times):
    cut = split(piece * times)
    encoded = [cut.alphabet.encode(part) for part in cut.parts]
    header = 6 if len(encoded) > 1 else 0
    if cut.alphabet is GSM7:
        assert all(len(part) * 7 <= (140 - header) * 8 for part in encoded)
        assert "".join(map(decode_gsm7, encoded)) == piece * times
    else:
        assert all(len(part) <= 140 - header for part in encoded)
        assert "".join(part.decode("utf-16-be") for part in encoded) == piece * times
