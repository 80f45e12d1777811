"""People and partners behind a load balancer that never uses one node twice in a row."""

import re
import secrets
from base64 import b32decode
from html import unescape
from itertools import cycle
from urllib.parse import urljoin, urlsplit

import requests
from django_otp.oath import totp

from tests.cluster.processes import PATIENCE, wait_for

_HIDDEN = re.compile(r'<input type="hidden" name="(csrfmiddlewaretoken|once)" value="([^"]*)"')


class Browser:
    """Cookies ignore ports, so it sends both nodes the same ones."""

    def __init__(self, site, urls=None):
        self._nodes = cycle(urls or site.urls)
        self._session = requests.Session()
        self._session.trust_env = False
        self._session.headers["Connection"] = "close"

    def get(self, path):
        return self.send("GET", path)

    def submit(self, page, *, to=None, files=None, **fields):
        """Send back the form of a page, with its hidden tokens."""
        data = dict(_HIDDEN.findall(page.text)) | fields
        return self.send("POST", to or page.request.path_url, data=data, files=files)

    def send(self, method, path, **options):
        url = next(self._nodes) + path
        reply = self._session.request(
            method, url, allow_redirects=False, timeout=PATIENCE, **options
        )
        if not reply.is_redirect:
            return reply
        target = urlsplit(urljoin(url, reply.headers["Location"]))
        return self.get(target._replace(scheme="", netloc="").geturl())


def path_of(page):
    return urlsplit(page.url).path


def find(pattern, text):
    found = re.search(pattern, text)
    assert found, text
    return unescape(found[1])


class Subscriber(Browser):
    def __init__(self, site, number, urls=None):
        super().__init__(site, urls)
        self._site, self.number = site, number

    def ask_for_code(self):
        return self.submit(self.get("/sign-in/"), number=self.number)

    def sign_in(self):
        """With the code that a worker sends to the phone. Gives the page that follows."""
        page = self.ask_for_code()
        wait_for(lambda: self._site.texts_to(self.number), "the sign-in code")
        [text] = self._site.texts_to(self.number)
        return self.submit(page, code=find(r"(\d{6})", text))


class Supervisor(Browser):
    def enrol(self, username, temporary_password):
        page = self.get("/staff/")
        page = self.submit(page, username=username, password=temporary_password)
        key = b32decode(find(r"<code>([A-Z2-7 ]+)</code>", page.text).replace(" ", ""))
        page = self.submit(page, code=f"{totp(key):06}")
        new = secrets.token_urlsafe()
        page = self.submit(
            page, old_password=temporary_password, new_password1=new, new_password2=new
        )
        assert path_of(page) == "/staff/", page.text
        return self

    def act(self, name, **fields):
        return self.submit(self.get(f"/staff/do/{name}/"), step="confirm", **fields)

    def issue_key(self, requests_a_minute=60_000):
        scopes = ["lines:read", "lines:write", "top-ups:write", "live:write", "usage:write"]
        page = self.act(
            "api_key.issue", partner="Network", scopes=scopes, requests_a_minute=requests_a_minute
        )
        return find(r'bo-secret">(\w+)<', page.text)

    def upload(self, path):
        """Hand in a usage file and wait for its dry run. Gives its screen's path."""
        files = {"file": (path.name, path.read_bytes())}
        screen = path_of(self.act("file.upload", contents="usage", files=files))
        self._wait_until_done(screen)
        return screen

    def start_import(self, screen):
        assert path_of(self.act(f"file.import/{find('/([0-9]+)/', screen)}")) == screen

    def wait_for_import(self, screen):
        page = self._wait_until_done(screen)
        assert "Zaimportowany" in page.text, page.text

    def _wait_until_done(self, screen):
        """The screen reloads itself for as long as there is work."""
        wait_for(lambda: 'http-equiv="refresh"' not in self.get(screen).text, screen, pause=0.3)
        return self.get(screen)


class Partner:
    """Each call names its node, 0 or 1."""

    def __init__(self, site, secret):
        self._urls, self._secret = site.urls, secret

    def get(self, node, path):
        return self._send("GET", node, path, {})

    def post(self, node, path, body, *, key=None):
        return self._send("POST", node, path, {"Idempotency-Key": key or secrets.token_hex()}, body)

    def _send(self, method, node, path, headers, body=None):
        headers |= {"Authorization": f"Bearer {self._secret}"}
        url = f"{self._urls[node]}/api/v1{path}"
        with requests.Session() as session:
            session.trust_env = False
            return session.request(method, url, json=body, headers=headers, timeout=PATIENCE)
