from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from accounts.notices.inbox import count_unread, inbox_of, mark_all_read, read_notices
from accounts.subscribers.models import Line
from portal.pages.paging import page_of


@require_http_methods(["GET", "POST"])
def inbox(request: HttpRequest, line: Line) -> HttpResponse:
    """Notices are shown whole, so showing one is reading it. A POST reads them all."""
    if request.method == "POST":
        mark_all_read(line=line, now=timezone.now())
        return redirect("inbox", line.number)
    page = page_of(inbox_of(line=line), by="caused_at", after=request.GET.get("after", ""), size=20)
    notices = read_notices(notices=page.rows, now=timezone.now())
    context = {"line": line, "page": page, "notices": notices, "unread": count_unread(line=line)}
    return render(request, "inbox/inbox.html", context)
