"""Options that several commands take."""

from argparse import ArgumentParser, ArgumentTypeError

from portal.parallel import usual_processes


def positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError("give a whole number above zero")
    return int(text)


def add_processes_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--processes",
        type=positive,
        default=usual_processes(),
        metavar="N",
        help="that share a large file (default here: %(default)s)",
    )
