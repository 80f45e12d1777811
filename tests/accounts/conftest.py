import pytest
from django.core.management import call_command


@pytest.fixture
def command(capsys):
    """Runs a command in this process, and gives its exit status, output and errors."""

    def run(*arguments):
        status = 0
        try:
            call_command(*map(str, arguments))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def write(tmp_path):
    """Writes lines of text to a file, and gives its path."""

    def write(*lines, name="file.csv"):
        path = tmp_path / name
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        return path

    return write
