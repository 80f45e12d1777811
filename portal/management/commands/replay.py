import json
import sys
from argparse import ArgumentParser
from pathlib import Path

from django.core.management import CommandError
from django.utils import timezone

from portal.files.errors import printable
from portal.management.base import ReportingCommand
from portal.management.output import SOME_LEFT, UNREADABLE, counted
from portal.replay.playing import play
from portal.replay.scenarios import BadScenarios, Scenario, read_scenarios


class Command(ReportingCommand):
    help = (
        "Plays scenarios against the real services with a simulated clock, and leaves nothing "
        "behind. Exit status: 0 every expectation holds, 1 some do not, 2 a file has mistakes."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument(
            "--json", action="store_true", dest="as_json", help="print each step as a JSON object"
        )

    def handle(self, *, files: list[Path], as_json: bool, **options: object) -> None:
        try:
            passed = [self._play(scenario, as_json) for scenario in read_scenarios(files)]
        except BadScenarios as error:
            raise CommandError(f"cannot play:\n{error}", returncode=UNREADABLE) from error
        summary = f"{counted(len(passed), 'scenario')}: {sum(passed)} passed"
        self._report(f"{summary}, {passed.count(False)} failed", as_json)
        if not all(passed):
            sys.exit(SOME_LEFT)

    def _play(self, scenario: Scenario, as_json: bool) -> bool:
        story, misses = scenario.story, []
        for index, seen in enumerate(play(scenario, now=timezone.now())):
            if as_json:
                self.stdout.write(json.dumps({"scenario": story.name, "step": index + 1, **seen}))
            for key, expected, got in story.steps[index].expect.misses(seen):
                cause = f"step {index + 1}: {key}: expected {expected}, got {got}"
                misses.append(scenario.problem(cause, "steps", index, "expect", key))
        self._report(f"{'FAILED' if misses else 'ok':6} {story.name}", as_json)
        for miss in misses:
            self._report(f"       {miss}", as_json)
        return not misses

    def _report(self, text: str, as_json: bool) -> None:
        (self.stderr if as_json else self.stdout).write(printable(text), style_func=str)
