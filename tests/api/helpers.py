from uuid import uuid4

from django.test import Client
from django.utils import timezone

from portal.api.keys import issue_key
from portal.api.models import Scope


class Partner:
    """A client of the API with a key of its own: every scope, unless some are named."""

    def __init__(self, *scopes, name="Partner", **limits):
        self.key, self.secret = issue_key(
            name=name, scopes=scopes or Scope.values, by="test", now=timezone.now(), **limits
        )
        self.client = Client(headers={"Authorization": f"Bearer {self.secret}"})

    def get(self, path, **query):
        return self.client.get(f"/api/v1{path}", query)

    def post(self, path, body, *, key=None, method="post"):
        headers = {"Idempotency-Key": key or str(uuid4())}
        send = getattr(self.client, method)
        return send(f"/api/v1{path}", body, content_type="application/json", headers=headers)


def problem_of(response):
    """The status and code of a reply, which must be problem details."""
    assert response["Content-Type"] == "application/problem+json", response.content
    problem = response.json()
    assert problem["status"] == response.status_code
    assert all(problem[name] for name in ("type", "title", "detail"))
    return response.status_code, problem["code"]
