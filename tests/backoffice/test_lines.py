import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from portal.backoffice import searching
from portal.backoffice.frame import list_url, url_of
from portal.backoffice.frame.registry import SCREENS
from portal.backoffice.models import Trace
from tests.factories import charge, make_line


def test_a_line_is_found_by_any_spelling_of_its_number_name_or_address(clerk, line):
    make_line("601000222", name="Jan Nowakowski")
    spellings = ["+48 601-000-111", "0048601000111", "(601) 000 111", "601 000 1", "+48 6010001"]
    for typed in [*spellings, "lecka zan", "ŻANETA", "Łęcka-Nowak", " z@EXAMPLE.com "]:
        assert clerk.get(list_url(Line, q=typed)).url == url_of(line), typed
    both = clerk.get(list_url(Line, q="nowak")).text
    assert "601 000 111" in both
    assert "601 000 222" in both
    assert "Nothing matches" in clerk.get(list_url(Line, q="Kowalska")).text
    assert Trace.objects.latest("pk").details == {"q": "Kowalska"}


@pytest.mark.parametrize(
    ("term", "index"), [("nowak", "staff_search_name"), ("z@example.com", "staff_search_email")]
)
def test_the_search_asks_what_its_indexes_can_answer(db, term, index):
    with CaptureQueriesContext(connection) as queries:
        searching.find_lines(term)
    [sql] = [each["sql"] for each in queries if "FROM subscribers_subscriber" in each["sql"]]
    with connection.cursor() as cursor:
        cursor.execute(f"EXPLAIN {sql}")
        assert index in str(cursor.fetchall())


def test_a_list_neither_counts_its_rows_nor_asks_once_for_each(clerk, line):
    def queries():
        with CaptureQueriesContext(connection) as made:
            clerk.see(Line), clerk.see(Entry)
        return [each["sql"] for each in made]

    few = queries()
    charge(make_line(balance="5"))
    assert len(queries()) == len(few)
    assert not [sql for sql in few if "COUNT(" in sql]


def test_the_line_screen_explains_each_charge_and_shows_notices_as_text(clerk, line):
    page = clerk.see(line)
    assert "Żaneta Łęcka-Nowak" in page
    assert "9,40 zł" in page
    assert "61 s" in page
    assert "Hello &lt;i&gt;there" in page
    assert "Table 1" in clerk.see(line.entries.get(kind="usage"))


def test_a_lines_ledger_holds_only_its_own_entries(clerk, line):
    other = make_line("602000333", balance="7")
    for narrowed in ({"line": other.pk}, {"q": "602 000 333"}):
        page = clerk.get(list_url(Entry, **narrowed)).text
        assert "602 000 333" in page
        assert "601 000 111" not in page


def test_an_auditor_finds_who_looked_at_a_line_and_has_no_buttons(clerk, auditor, line):
    assert "Adjust the balance" in clerk.see(line)
    clerk.see(line.entries.first())

    def found(query):
        rows = auditor.get(list_url(Trace, q=query)).context["table"].body
        return [row.item.action for row in rows]

    assert found("+48 601 000 111") == ["entry.viewed", "line.viewed"]
    assert found("clerk entry") == ["entry.viewed"]
    assert found("clerk 2020-01-01") == []
    assert "/staff/do/" not in auditor.see(line)


def test_a_list_that_the_database_cannot_give_in_time_says_so(clerk, line, monkeypatch):
    slow = Entry.objects.extra(where=["pg_sleep(5) IS NOT NULL"])
    monkeypatch.setattr(SCREENS[Entry], "get_queryset", lambda request: slow)
    monkeypatch.setattr("portal.backoffice.frame.listing.PATIENCE", "20ms")
    assert "too much to look through" in clerk.see(Entry)


def test_a_long_list_is_paged_without_losing_its_filter(clerk, line, monkeypatch):
    charge(line), charge(line)
    monkeypatch.setattr(SCREENS[Entry], "list_per_page", 2)
    first = clerk.get(list_url(Entry, kind="usage")).context["listing"]
    second = clerk.get(list_url(Entry) + first.next_url).context["listing"]
    assert {*first.result_list, *second.result_list} == set(line.entries.filter(kind="usage"))
    assert (first.previous_url, second.next_url) == ("", "")
