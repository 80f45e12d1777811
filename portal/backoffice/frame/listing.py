"""Django's change list, which never counts its rows and filters only by what a screen declares."""

from typing import TYPE_CHECKING, Any, TypeVar

from django.contrib.admin.options import IncorrectLookupParameters
from django.contrib.admin.views.main import PAGE_VAR, SEARCH_VAR, ChangeList
from django.core.exceptions import ValidationError
from django.db import OperationalError, transaction
from django.db.models import Model, Q, QuerySet
from django.http import Http404, HttpRequest
from psycopg.errors import QueryCanceled

from accounts.subscribers import bulk
from portal.backoffice.frame.registry import Text

if TYPE_CHECKING:
    from portal.backoffice.frame.screens import Screen

M = TypeVar("M", bound=Model)

PATIENCE = "5s"
_LINE = "line"


class Listing(ChangeList):
    model_admin: "Screen"
    was_given_up = False

    def get_filters_params(self, params: dict[str, Any] | None = None) -> dict[str, Any]:
        given = super().get_filters_params(params)
        declared = {getattr(each, "parameter_name", None) for each in self.list_filter}
        if given.keys() - declared - ({_LINE} if self.model_admin.line_field else set()):
            raise IncorrectLookupParameters
        return {name: value for name, value in given.items() if name != _LINE}

    def get_queryset(self, request: HttpRequest, exclude_parameters: Any = None) -> QuerySet[Any]:
        rows = super().get_queryset(request, exclude_parameters)
        if line := request.GET.get(_LINE):
            if not line.isdecimal():
                raise IncorrectLookupParameters
            return rows.filter(Q((f"{self.model_admin.line_field}__pk", int(line[:30]))))
        return rows

    def get_results(self, request: HttpRequest) -> None:
        """A filter that no index serves is given up, and does not hold up charging."""
        super().get_results(request)
        try:
            with transaction.atomic():
                bulk.execute("SELECT set_config('statement_timeout', %s, true)", PATIENCE)
                len(self.result_list)
                bulk.execute("SET LOCAL statement_timeout TO DEFAULT")
        except OperationalError as error:
            if not isinstance(error.__cause__, QueryCanceled):
                raise
            self.result_list, self.was_given_up = self.root_queryset.none(), True

    @property
    def chips(self) -> list[tuple[Text, list[Any]]]:
        return [(each.title or "", list(each.choices(self))) for each in self.filter_specs]

    @property
    def kept_parameters(self) -> dict[str, object]:
        return {name: value for name, value in self.params.items() if name != SEARCH_VAR}

    @property
    def previous_url(self) -> str:
        return self.get_query_string({PAGE_VAR: self.page_num - 1}) if self.page_num > 1 else ""

    @property
    def next_url(self) -> str:
        is_full = len(self.result_list) == self.list_per_page
        return self.get_query_string({PAGE_VAR: self.page_num + 1}) if is_full else ""


def find_or_404(rows: QuerySet[M], pk: str) -> M:
    try:
        found = None if "\0" in pk else rows.filter(pk=pk).first()
    except (ValueError, ValidationError):
        found = None
    if found is None:
        raise Http404
    return found
