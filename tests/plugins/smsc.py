"""An SMS centre on loopback that we did not write: the npm package `smpp`."""

import json
import shutil
import subprocess
import threading
from collections import defaultdict
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[1] / "smsc"


class Smsc:
    def __init__(self):
        self.port = 0
        self._events = []
        self._changed = threading.Condition()

    @property
    def url(self):
        return f"smpp://grosz:secret@127.0.0.1:{self.port}"

    def start(self, tls=None):
        """After a stop it comes back on the same port, and remembers what it saw."""
        starts = len(self.events("listening"))
        self._process = subprocess.Popen(
            ["node", FOLDER / "server.js", json.dumps({"port": self.port, "tls": tls})],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        self.port = self.wait_for("listening", starts + 1)[-1]["port"]

    def stop(self):
        with self._process:
            self._process.kill()
            self._reader.join()

    def reply_with(self, *replies):
        """How to answer the next submissions: a status such as ESME_RTHROTTLED, or `silence`."""
        self._order("reply", replies=replies)

    def hang_up(self):
        self._order("hang_up")

    def request(self, command, **fields):
        """Send a request to the latest client, and give the status of its answer."""
        answers = len(self.events("answer"))
        self._order("request", command=command, fields=fields)
        return self.wait_for("answer", answers + 1)[-1]["status"]

    def events(self, name):
        return [event for event in self._events if event["event"] == name]

    def messages(self):
        """Each whole message as (number, text), joined as a phone would."""
        begun, whole = defaultdict(dict), []
        for part in self.events("part"):
            key = part["to"], part["reference"], part["total"]
            begun[key][part["number"]] = part["text"]
            if len(begun[key]) == part["total"]:
                texts = begun.pop(key)
                whole.append((part["to"], "".join(texts[number] for number in sorted(texts))))
        return whole

    def wait_for(self, name, count=1):
        return self._wait(lambda: self.events(name), count)

    def wait_for_messages(self, count=1):
        return self._wait(self.messages, count)

    def _wait(self, found, count):
        with self._changed:
            assert self._changed.wait_for(lambda: len(found()) >= count, 30), self._events
            return found()

    def _order(self, order, **details):
        obeyed = len(self.events("obeyed"))
        print(json.dumps({"order": order, **details}), file=self._process.stdin, flush=True)
        self.wait_for("obeyed", obeyed + 1)

    def _read(self):
        for line in self._process.stdout:
            with self._changed:
                self._events.append(json.loads(line))
                self._changed.notify_all()


@pytest.fixture
def smsc():
    """A running SMS centre. Give a worker its address: `start_worker(GROSZ_SMPP_URL=smsc.url)`."""
    if not (shutil.which("node") and (FOLDER / "node_modules" / "smpp").is_dir()):
        pytest.skip("needs Node and `npm install --prefix tests/smsc --no-package-lock`")
    centre = Smsc()
    centre.start()
    yield centre
    centre.stop()
