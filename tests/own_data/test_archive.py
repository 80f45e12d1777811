import json
from io import BytesIO
from zipfile import ZipFile

from portal.own_data.archive import stream_own_data
from tests.complaints.helpers import dispute
from tests.factories import NOW


def test_an_amount_has_no_exponent(db):
    line = dispute().line
    archive = ZipFile(BytesIO(b"".join(stream_own_data(subscriber=line.subscriber, now=NOW))))
    [complaint] = json.loads(archive.read(f"{line.number}/complaints.json"))
    assert (complaint["claimed"], complaint["refunded"]) == ("12.10000000", "0.00000000")
