from accounts.documents.pdf import Column, Document
from tests.documents.samples import MADE_AT, pages_of, pdf


def written(text):
    document = Document("Letter", made_at=MADE_AT)
    document.paragraph(text)
    return pages_of(document.finish())


def test_polish_greek_and_cyrillic_letters_are_printed():
    text = "Zażółć gęślą jaźń, Καλημέρα, Ґудзик і їжак"
    assert text in written(text)[0]


def test_a_letter_that_the_font_lacks_becomes_a_box_and_controls_vanish():
    assert "a □□ bc Viet ż" in written("a 😀漢\tb\x00\u202ec Việt z\u0307")[0]


def test_text_is_never_read_as_markup():
    text = "**a** <b>b</b> {nb} (c) \\d"
    assert text in written(text)[0]


def test_a_long_table_repeats_its_titles_and_every_page_is_numbered():
    document = Document("Statement", made_at=MADE_AT)
    rows = [(f"call-{n}", "0,59 zł") for n in range(80)]
    document.table([Column("What", 3), Column("Cost", right=True)], rows, totals=[("Sum", "47,20")])
    pages = pages_of(document.finish())
    assert len(pages) == 3
    for number, page in enumerate(pages, 1):
        assert all(part in page for part in ("Grosz Mobile", "What Cost", f"{number} / 3"))
    assert " ".join(pages).count("0,59 zł") == 80
    assert "Sum 47,20" in pages[-1]


def test_a_cell_taller_than_a_page_and_a_word_wider_than_one_lose_nothing():
    document = Document("Long", made_at=MADE_AT)
    document.table([Column("A"), Column("B", 5)], [("x\n" * 90, "q" * 400)])
    text = "".join(pages_of(document.finish()))
    assert (text.count("x"), text.count("q")) == (90, 400)


def test_the_same_content_gives_the_same_bytes():
    assert pdf() == pdf()
