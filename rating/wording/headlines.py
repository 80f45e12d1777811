"""What a record was, in a few words."""

from functools import lru_cache

from rating.home import HOME
from rating.numbers import identify, spaced
from rating.places import OFF_LAND, place_name
from rating.prices import Party, Price
from rating.records import CALLS, MESSAGES, Record
from rating.wording.figures import counted, duration, volume
from rating.wording.phrases import phrasebook, say


def describe(record: Record, price: Price | None, language: str) -> str:
    """Such as "Call from Switzerland (zone 1B) to a premium number, 61 s"."""
    what = title(record, price, language)
    size = size_in_words(record, language)
    return f"{what}, {size}" if size else what


def title(record: Record, price: Price | None, language: str) -> str:
    """The headline without the record's size. With no price, it names the number itself."""
    service, direction, to = record.service, record.direction, ""
    if service not in CALLS and service not in MESSAGES:
        direction = "out"
    elif direction != "in" and price is None:
        phrase = "to.number" if record.number else "to.unknown"
        to = say(language, phrase, number=spaced(record.number))
    elif direction != "in" and price is not None:
        country = identify(record.number).country if price.party.group == "foreign" else ""
        to = _party(price.party, country, language)
    what = _title(service, direction, record.country, price.zone if price else "", to, language)
    tag = record.tag and phrasebook(language).get(f"tag.{record.tag}")
    return f"{what}, {tag}" if tag else what


def size_in_words(record: Record, language: str) -> str:
    if record.service in CALLS:
        return duration(record.seconds)
    size = record.bytes_up + record.bytes_down
    if record.service == "data":
        return volume(size)
    words = [volume(size)] if record.service == "mms" and size else []
    if record.service in MESSAGES and record.count > 1:
        words.append(counted(language, f"count.{record.service}", record.count))
    return ", ".join(words)


def zone_name(zone: str, language: str) -> str:
    return say(language, "zone.numbered" if zone[0].isdigit() else "zone.named", zone=zone)


@lru_cache(maxsize=1 << 14)
def _title(service: str, direction: str, place: str, zone: str, to: str, language: str) -> str:
    book = phrasebook(language)
    where = ""
    if place != HOME:
        side = "from" if to else "on" if place in OFF_LAND else "in"
        where = say(language, f"where.{side}", place=_place(place, zone, language))
    template = book.get(f"title.{service}.{direction}") or book[f"title.{service}.out"]
    return " ".join(template.format(where=where, to=to).split())


@lru_cache(maxsize=4096)
def _party(party: Party, country: str, language: str) -> str:
    if party.name is not None:
        return say(language, "to.named", name=party.name.say(language))
    place = _place(country, party.zone, language) if country else ""
    return say(language, f"to.{party.group}", place=place)


def _place(code: str, zone: str, language: str) -> str:
    book = phrasebook(language)
    name = place_name(code, book["language"])
    if code in book["place.with_article"].split():
        name = say(language, "place.article", name=name)
    if not zone:
        return name
    return say(language, "place.in_zone", name=name, zone=zone_name(zone, language))
