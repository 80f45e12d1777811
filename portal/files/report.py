"""`grosz rate`'s report: priced pile by pile on several cores, and put back in the file's order."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from typing import IO, NamedTuple

from msgspec import Raw, msgpack

from portal.files.piles import Piles
from portal.files.pricing import HEADER, Pricing, Totals
from portal.files.progress import Progress
from portal.files.spool import Spool
from portal.files.tariff_names import TariffNames
from portal.parallel import in_processes

_ROWS_ON_A_PAGE = 50_000

Lines = list[tuple[int, bytes]]
"""Lines of the report, each with its row's position."""


class _Priced(NamedTuple):
    totals: Totals
    pages: dict[int, bytes]
    named_tariffs: set[bool]


class Report:
    def __init__(
        self, piles: Piles, tariffs: TariffNames, language: str, scratch: IO[bytes]
    ) -> None:
        self.totals = Totals()
        self._piles = piles
        self._tariffs = tariffs
        self._pricing = Pricing(tariffs, language)
        self._pages: Spool[Raw] = Spool(scratch, list[Raw])

    def fill(self, *, processes: int, progress: Progress) -> None:
        self._pricing.settle_ids(self._piles.sharing_ids())
        named_tariffs: set[bool] = set()
        with closing(progress):
            for priced in in_processes(self._price, self._piles.numbers, processes=processes):
                self.totals.add(priced.totals)
                named_tariffs |= priced.named_tariffs
                progress.advance(priced.totals.rows)
                self._pages.add((page, Raw(lines)) for page, lines in priced.pages.items())
        self._tariffs.check_any_named(named_tariffs)

    def content(self) -> Iterator[bytes]:
        """CSV in UTF-8, in large pieces."""
        yield HEADER.encode()
        decode = msgpack.Decoder(Lines).decode
        for page in self._pages.piles:
            texts = [b""] * _ROWS_ON_A_PAGE
            for lines in self._pages.read(page):
                for position, text in decode(lines):
                    texts[position % _ROWS_ON_A_PAGE] = text
            yield b"".join(texts)

    def _price(self, pile: int) -> _Priced:
        totals = Totals()
        pages: defaultdict[int, Lines] = defaultdict(list)
        for position, text in self._pricing.price(self._piles.read(pile), totals):
            pages[position // _ROWS_ON_A_PAGE].append((position, text.encode()))
        packed = {page: msgpack.encode(lines) for page, lines in pages.items()}
        return _Priced(totals, packed, self._tariffs.filled_in)
