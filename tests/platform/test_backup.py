import io
import stat
import zipfile
from uuid import uuid4

import pytest
from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from accounts.documents.uploads import check_upload
from portal.backup import sql
from portal.backup.layout import BackupError
from portal.backup.restoring import restore
from portal.backup.saving import back_up
from portal.embedded.home import adopt_keys, old_secret_keys, secret_key
from tests.complaints.helpers import complain, scan
from tests.factories import NOW, charge, make_line
from tests.prepaid.helpers import vouchers

LOOK_AROUND = """
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import Error, connection
from django.utils import timezone
from accounts.complaints.models import Attachment
from accounts.prepaid.vouchers import find_voucher
from accounts.subscribers.models import Line
print(Line.objects.get().subscriber.name)
print(*(find_voucher(code=code, now=timezone.now()).batch.amount // 1 for code in {codes}))
print(default_storage.open(Attachment.objects.get().path).read().hex())
call_command("audit")
try:
    connection.cursor().execute("DELETE FROM ledger_entry")
except Error:
    print("The ledger is protected.")
"""


def test_a_restored_site_has_its_money_attachments_and_working_vouchers(
    transactional_db, settings, command, home, tmp_path
):
    settings.MEDIA_ROOT = tmp_path / "files"
    settings.SECRET_KEY = "the key before"
    codes = vouchers(25)
    settings.SECRET_KEY, settings.SECRET_KEY_FALLBACKS = "the key now", ["the key before"]
    codes += vouchers(50)
    line = make_line(name="Żaneta O'Brien", balance=20)
    upload = check_upload(scan())
    complain(line, entry=charge(line).entry, uploads=[upload])
    backup, _ = back_up(tmp_path, now=NOW)
    assert backup.name == "grosz-20240312T120000Z.zip"
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600

    restored = command("restore", backup)
    assert (restored.returncode, restored.stderr) == (0, "")
    seen = command("shell", "--no-imports", "-c", LOOK_AROUND.format(codes=codes))
    assert seen.stdout.splitlines() == [
        "Żaneta O'Brien",
        "25 50",
        upload.content.hex(),
        "Every balance and counter agrees with the ledger.",
        "The ledger is protected.",
    ], seen.stderr
    modes = {stat.S_IMODE(path.stat().st_mode) for path in (home.path / "files").rglob("*")}
    assert modes == {0o600, 0o700}


def run(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)
        return cursor.fetchall() if cursor.description else None


@pytest.fixture
def site(django_db_modify_db_settings, django_db_blocker, settings, home, tmp_path):
    """A small site of its own: one table, one migration and one file."""
    settings.GROSZ_HOME, settings.MEDIA_ROOT = home.path, tmp_path / "files"
    settings.SECRET_KEY, settings.GROSZ_KEY_IN_HOME = "the site's key", False
    default_storage.save("proofs/lease", io.BytesIO(b"a lease"))
    usual, name = connection.settings_dict["NAME"], f"test_backup_{uuid4().hex}"
    with django_db_blocker.unblock():
        run(f"CREATE DATABASE {name}")
        connection.close()
        connection.settings_dict["NAME"] = name
        try:
            run("CREATE TABLE kept AS SELECT 'saved' AS word")
            MigrationRecorder(connection).record_applied("auth", "0001_initial")
            yield settings.MEDIA_ROOT
        finally:
            connection.close()
            connection.settings_dict["NAME"] = usual
            run(f"DROP DATABASE {name} WITH (FORCE)")
            connection.close()


@pytest.fixture
def backup(site, tmp_path):
    """Of a site that has since lost its tables and its file."""
    path, _ = back_up(tmp_path / "backup.zip", now=NOW)
    run("DROP TABLE kept, django_migrations")
    (site / "proofs" / "lease").unlink()
    return path


def rewritten(backup, name, change):
    copy = backup.with_name("changed.zip")
    with zipfile.ZipFile(backup) as source, zipfile.ZipFile(copy, "w") as target:
        members = {each: source.read(each) for each in source.namelist()}
        for each, content in (members | {name: change(members.get(name))}).items():
            if content is not None:
                target.writestr(each, content)
    return copy


def test_a_restore_overwrites_no_table_and_no_file(backup, site):
    run("CREATE TABLE kept AS SELECT 'newer' AS word")
    with pytest.raises(BackupError, match="has tables already"):
        restore(backup)
    assert run("SELECT word FROM kept") == [("newer",)]
    run("DROP TABLE kept")

    lease = site / "proofs" / "lease"
    lease.write_bytes(b"a lease, amended")
    with pytest.raises(BackupError, match="lease differs"):
        restore(backup)
    assert (lease.read_bytes(), sql.count_tables()) == (b"a lease, amended", 0)

    lease.write_bytes(b"a lease")
    restore(backup)
    assert run("SELECT word FROM kept") == [("saved",)]


def test_a_site_whose_keys_are_set_must_have_those_of_the_backup(backup, settings):
    settings.SECRET_KEY = "another key"
    with pytest.raises(BackupError, match="GROSZ_OLD_SECRET_KEYS"):
        restore(backup)
    settings.SECRET_KEY_FALLBACKS = ["the site's key"]
    assert restore(backup).files == 1


def test_a_key_that_a_restore_displaces_is_kept(home):
    before = secret_key(home)
    adopt_keys(home, "restored", ["older"])
    assert (secret_key(home), old_secret_keys(home)) == ("restored", ["older", before])
    assert stat.S_IMODE((home.path / "old_secret_keys").stat().st_mode) == 0o600


def test_a_bad_backup_is_named_and_changes_nothing(backup, site):
    def refused(path, message):
        with pytest.raises(BackupError, match=message):
            restore(path)
        assert (sql.count_tables(), list(site.glob("*/*"))) == (0, [])

    refused(rewritten(backup, "files/proofs/lease", lambda _: None), "0 stored files in place of 1")
    refused(rewritten(backup, "manifest.json", lambda _: None), "not a backup.*manifest.json")
    newer = rewritten(backup, "manifest.json", lambda text: text.replace(b"0001_", b"9999_"))
    refused(newer, "auth.9999_initial, which this one lacks")
    plain = rewritten(backup, "keys.json", lambda same: same)
    content = plain.read_bytes()
    plain.write_bytes(content.replace(b"files/proofs/", b"files/../oof/"))
    refused(plain, "leads out of the folder")
    plain.write_bytes(content.replace(b"a lease", b"a leasf"))
    refused(plain, "checksum of files/proofs/lease")
    plain.write_bytes(content[:-30])
    refused(plain, "damaged")


def test_a_restore_that_stops_midway_leaves_no_table_and_can_run_again(backup):
    with pytest.raises(BackupError, match="division by zero"):
        restore(rewritten(backup, "database.sql", lambda text: text + b"SELECT 1 / 0;"))

    class FailingDisk(io.BytesIO):
        def read(self, size):
            if chunk := super().read(size):
                return chunk
            raise OSError("Input/output error")

    with pytest.raises(OSError, match="Input/output"):
        sql.load(FailingDisk(b"CREATE TABLE half ();\n"))
    assert sql.count_tables() == 0
    restore(backup)
    assert run("SELECT word FROM kept") == [("saved",)]


def test_a_backup_replaces_no_file_and_refuses_an_empty_database(backup, site, tmp_path):
    for target, message in [
        (backup, "already exists"),
        (site / "backup.zip", "among the files"),
        (tmp_path / "nowhere" / "backup.zip", "no folder"),
        (tmp_path / "new.zip", "nothing to back up"),
    ]:
        with pytest.raises(BackupError, match=message):
            back_up(target, now=NOW)
    assert list(tmp_path.glob("*.zip")) + list(tmp_path.glob("*.part")) == [backup]
