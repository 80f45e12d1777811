"""When a record started, in UTC."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from portal.files import limits
from portal.files.dates import Dates
from portal.files.errors import invalid, missing
from portal.files.memo import Memo
from portal.files.options import ReadOptions
from rating.home import HOME_TIME

_COLUMN = "started_at"
_EXAMPLE = "2024-03-12T10:00:00+01:00 or 12.03.2024 10:00"
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_REST_OF_HOUR = timedelta(minutes=59, seconds=59)


class Moments:
    def __init__(self, options: ReadOptions, dates: Dates) -> None:
        self._zone = ZoneInfo(options.timezone) if options.timezone else HOME_TIME
        self._clock_change = options.clock_change
        self._dates = dates
        self._local_epochs = Memo(self._local_epoch)

    def read(self, text: str) -> datetime:
        """ISO 8601 in an hour with no clock change takes the short way."""
        if local_epoch := self._local_epochs[text[:14]]:
            try:
                moment = datetime.fromisoformat(text)
            except ValueError:
                return self._read_any(text)
            return moment.astimezone(UTC) if moment.tzinfo else _EPOCH + (moment - local_epoch)
        return self._read_any(text)

    def _local_epoch(self, hour: str) -> datetime | None:
        """What local clocks would show at the epoch with the offset of `2024-03-12T10:`."""
        if hour[4::3] not in ("--T:", "-- :"):
            return None
        try:
            start = datetime.fromisoformat(f"{hour}00")
        except ValueError:
            return None
        if not limits.FIRST_YEAR <= start.year <= limits.LAST_YEAR:
            return None
        moments = {
            *self._readings(start),
            *(m - _REST_OF_HOUR for m in self._readings(start + _REST_OF_HOUR)),
        }
        return start - (moments.pop() - _EPOCH) if len(moments) == 1 else None

    def _readings(self, local: datetime) -> list[datetime]:
        return [local.replace(tzinfo=self._zone, fold=fold).astimezone(UTC) for fold in (0, 1)]

    def _read_any(self, text: str) -> datetime:
        moment = self._dates.read(_COLUMN, text, _EXAMPLE)
        if moment is None:
            raise missing(_COLUMN, f"Write when it started, like {_EXAMPLE}.")
        if moment.tzinfo:
            return moment.astimezone(UTC)
        before, after = self._readings(moment)
        if before == after or self._clock_change == "earlier":
            return min(before, after)
        if self._clock_change == "later":
            return max(before, after)
        what = (
            "came twice, as the clocks went back"
            if before < after
            else "never came, as the clocks went forward"
        )
        cause = (
            f"{what} in {self._zone.key}. Add its offset, give --clock-change earlier or later, "
            "or name the file's real --timezone."
        )
        raise invalid(_COLUMN, text, cause)
