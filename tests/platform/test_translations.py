import gettext
import subprocess
import sys

import pytest

from portal.translations.checking import check_language
from portal.translations.compiling import UnreadableCatalogue, compile_if_changed
from portal.translations.extracting import Use, find_uses

DAYS = """
msgid "a day"
msgid_plural "%(n)s days"
msgstr[0] "dzień"
msgstr[1] "%(n)s dni"
msgstr[2] "%(n)s dni!"
"""
HELLO = 'msgid "Hello {name}"\nmsgstr "Cześć {name}"\n'
USES = [Use("x.py:1", "Hello {name}"), Use("x.py:2", "a day", plural="%(n)s days")]


@pytest.fixture
def polish(tmp_path):
    folder = tmp_path / "locale" / "pl"
    folder.mkdir(parents=True)
    (folder / "days.po").write_text(DAYS)
    (folder / "hello.po").write_text(HELLO)
    return folder


def compiled(folder):
    compile_if_changed(folder)
    with (folder / "LC_MESSAGES" / "django.mo").open("rb") as file:
        return gettext.GNUTranslations(file)


def test_files_are_merged_with_polish_plurals(polish):
    catalogue = compiled(polish)
    assert catalogue.gettext("Hello {name}") == "Cześć {name}"
    forms = [catalogue.ngettext("a day", "%(n)s days", count) for count in (1, 22, 12)]
    assert forms == ["dzień", "%(n)s dni", "%(n)s dni!"]


def test_a_removed_file_is_noticed_at_the_next_start(polish):
    compiled(polish)
    (polish / "hello.po").unlink()
    assert compiled(polish).gettext("Hello {name}") == "Hello {name}"


def test_a_broken_file_is_named(polish):
    (polish / "broken.po").write_text("this is no entry\n")
    with pytest.raises(UnreadableCatalogue, match=r"broken\.po"):
        compile_if_changed(polish)


def test_strings_are_found_in_python_and_in_templates(tmp_path):
    for name, source in {
        "portal/a.py": '_("One")\ntranslation.npgettext_lazy("cart", "item", "items", 2)\n_(name)',
        "templates/a.html": "It's _('text') {% translate \"Don't\" context 'verb' %}\n"
        "{% blocktranslate trimmed count n=3 %}\n a day {% plural %} {{ n }} days\n"
        "{% endblocktranslate %}{{ x|default:_('None') }}",
    }.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(source)
    assert {(use.context, use.text, use.plural) for use in find_uses(tmp_path)} == {
        (None, "One", None),
        ("cart", "item", "items"),
        ("verb", "Don't", None),
        (None, "a day", "%(n)s days"),
        (None, "None", None),
    }


def test_complete_translations_have_no_findings(polish):
    findings = check_language(polish, USES)
    assert findings.faults == findings.missing == []


def test_a_missing_string_is_printed_ready_to_paste(polish):
    findings = check_language(polish, [*USES, Use("y.py:7", 'Say "yes"', context="button")])
    assert findings.missing == ['# y.py:7\nmsgctxt "button"\nmsgid "Say \\"yes\\""\nmsgstr ""']


@pytest.mark.parametrize(
    ("file", "content", "fault"),
    [
        ("other.po", 'msgid "Gone"\nmsgstr "Nie ma"', "is not used anywhere"),
        ("other.po", HELLO.replace("Cześć", "Hej"), "differently at locale/pl/hello.po:1"),
        ("hello.po", HELLO.replace("Cześć {name}", ""), "has an empty translation"),
        ("hello.po", HELLO.replace("Cześć {name}", "Cześć"), "loses the placeholder {name}"),
        ("hello.po", HELLO.replace("Cześć", "{imie}"), "has no placeholder {imie}"),
        ("hello.po", f"#, fuzzy\n{HELLO}", "is marked fuzzy"),
        ("days.po", DAYS.replace('msgstr[2] "%(n)s dni!"', ""), "has an empty translation"),
        ("days.po", DAYS.replace("%(n)s dni!", "dni"), "loses the placeholder %(n)s"),
        ("days.po", 'msgid "a day"\nmsgstr "dzień"', "needs msgid_plural"),
    ],
)
def test_a_fault_is_reported_with_its_place(polish, file, content, fault):
    (polish / file).write_text(content)
    (found,) = check_language(polish, USES).faults
    assert found.startswith(f"locale/pl/{file}:")
    assert fault in found


def test_the_first_process_after_a_change_already_has_it(polish, own_env):
    script = """
import pathlib, sys, django, portal.assets
portal.assets.ASSETS = pathlib.Path(sys.argv[1])
django.setup()
from django.utils.translation import gettext
print(gettext("Hello {name}"))
"""
    command = [sys.executable, "-c", script, polish.parents[1]]
    env = own_env | {"DJANGO_SETTINGS_MODULE": "portal.settings"}
    assert subprocess.check_output(command, env=env, text=True) == "Cześć {name}\n"
