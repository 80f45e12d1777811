"""Scenario files."""

import re
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, PlainValidator, ValidationError, model_validator

from accounts.packs.offers import Offer
from portal.files import InvalidRow, record_from_fields
from portal.replay.expectations import Expectations
from rating.home import HOME_TIME
from rating.records import Record
from rating.values import Day, Many, Model, problems_in, suggestion
from rating.yamlfile import BadYaml, Map, Problem, line_of, read_documents

ACTIONS = (
    *("top_up", "use", "ask", "buy_pack", "set", "unblock"),
    *("complain", "extend_complaint", "answer_complaint"),
)
_LAST_YEAR = 2199


class BadScenarios(Exception):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))


def _moment(value: object) -> datetime:
    if not re.fullmatch(r"(19[7-9]|2[01]\d)\d-\d\d-\d\d.*", str(value)):
        raise ValueError(f"{value!r} is not a time, such as 2024-01-10 12:00")
    moment = datetime.fromisoformat(str(value))
    return moment.replace(tzinfo=moment.tzinfo or HOME_TIME).astimezone(UTC)


def _usage(fields: object) -> dict[str, object]:
    if not isinstance(fields, dict):
        raise ValueError("expected the fields of a usage record, such as {service: sms, …}")
    for name in fields.keys() - Record.__struct_fields__:
        raise ValueError(f"unknown field {name!r}{suggestion(name, Record.__struct_fields__)}")
    try:
        record_from_fields({"started_at": "2000-01-01T00:00Z"} | fields)
    except InvalidRow as error:
        raise ValueError(str(error)) from error
    return dict(fields)


Usage = Annotated[dict[str, object], PlainValidator(_usage)]


class Settings(Model):
    premium_limit: str | None = None
    premium_unit_limit: str | None = None
    premium_blocks: Many[str] | None = None
    premium_total_block: str | None = None
    roaming_notices: str | None = None


class Complaining(Model):
    channel: Literal["portal", "email", "letter", "in_person", "phone"] = "portal"


class Step(Model):
    at: Annotated[datetime, PlainValidator(_moment)] | None = None
    top_up: str | None = None
    use: Usage | None = None
    daily_until: Day | None = None
    ask: Usage | None = None
    buy_pack: Offer | None = None
    set: Settings | None = None
    unblock: Literal["roaming_data"] | None = None
    complain: Complaining | None = None
    extend_complaint: str | None = None
    answer_complaint: Literal["upheld", "rejected"] | None = None
    expect: Expectations = Expectations()

    @model_validator(mode="after")
    def _does_one_thing(self) -> Self:
        given = [name for name in ACTIONS if name in self.model_fields_set]
        if given[1:]:
            raise ValueError(f"a step has at most one action, not {' and '.join(given)}")
        if given and getattr(self, given[0]) is None:
            raise ValueError(f"{given[0]} needs a value")
        if self.daily_until and not self.use:
            raise ValueError("daily_until goes with `use`")
        if self.daily_until and self.daily_until.year > _LAST_YEAR:
            raise ValueError(f"daily_until is too late: the last year is {_LAST_YEAR}")
        return self


class ScenarioLine(Model):
    tariff: str
    plan: str = ""
    contract_months: int | None = None


class Story(Model):
    name: str
    cite: str = ""
    line: ScenarioLine
    steps: tuple[Step, ...] = Field(min_length=1)


class Scenario(NamedTuple):
    story: Story
    path: Path
    yaml: Map

    def problem(self, cause: str, *location: str | int) -> Problem:
        return Problem(self.path, line_of(self.yaml, location), cause)


def read_scenarios(paths: list[Path]) -> list[Scenario]:
    """All the scenarios of these files, or BadScenarios with all their mistakes."""
    scenarios: list[Scenario] = []
    problems: list[Problem] = []
    for path in paths:
        try:
            documents = read_documents(path)
        except BadYaml as error:
            problems.append(error.problem)
            continue
        if not documents:
            problems.append(Problem(path, 0, "holds no scenario"))
        for document in documents:
            try:
                scenarios.append(Scenario(Story.model_validate(document), path, document))
            except ValidationError as error:
                problems += problems_in(error, path, document)
    if problems:
        raise BadScenarios(problems)
    return scenarios
