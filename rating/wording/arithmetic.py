"""A rate, and one part of a charge, as sums that a subscriber can check."""

from rating.charges import Part
from rating.prices import Rate
from rating.wording.figures import counted, duration, exact_volume, money, number
from rating.wording.phrases import say


def arithmetic(part: Part, language: str) -> str:
    rate = part.rate
    if part.payer is not None:
        source = "free_units" if rate.role == "regulator" else "pack"
        name = part.payer.name.say(language)
        return say(language, f"from.{source}", quantity=_quantity(part, language), name=name)
    if part.band:
        source = "paid_band" if rate.price else "free_band"
        quantity, size = exact_volume(part.quantity), exact_volume(rate.size_kb)
        return say(language, f"from.{source}", quantity=quantity, size=size)
    if not rate.price:
        return say(language, "free")
    if rate.unit in ("call", "once"):
        price = rate_in_words(rate, language)
        return price if part.quantity == 1 else f"{part.quantity} × {price}"
    if rate.unit == "message_size":
        units = counted(language, "started_units", part.quantity, size=exact_volume(rate.size_kb))
    elif rate.unit == "second" and rate.per == rate.first == rate.step == 60:
        units = counted(language, "started_minutes", part.quantity // 60)
    elif rate.unit == "kB" and rate.per == rate.step > 1:
        size = exact_volume(rate.step)
        units = counted(language, "started_units", part.quantity // rate.step, size=size)
    elif rate.unit == "message" and rate.per == 1:
        units = _quantity(part, language)
    else:
        has_steps = 1 < max(rate.first, rate.step) <= part.quantity
        steps = f" ({steps_in_words(rate, language)})" if has_steps else ""
        return f"{_quantity(part, language)}{steps} × {rate_in_words(rate, language)}"
    return f"{units} × {money(rate.price)}"


def rate_in_words(rate: Rate, language: str) -> str:
    """Such as "0,59 zł a minute"."""
    price = money(rate.price)
    if not rate.price:
        return say(language, "free")
    match rate.unit:
        case "second" if rate.per == 60:
            return say(language, "per.minute", price=price)
        case "second":
            return say(language, "per.amount", price=price, amount=duration(rate.per))
        case "message" if rate.per > 1:
            amount = counted(language, "messages", rate.per)
            return say(language, "per.amount", price=price, amount=amount)
        case "message" | "call":
            return say(language, f"per.{rate.unit}", price=price)
        case "message_size" | "kB":
            amount = exact_volume(rate.size_kb or rate.per).removeprefix("1 ")
            return say(language, "per.amount", price=price, amount=amount)
        case "once" if rate.size_kb:
            return say(language, "per.band", price=price, size=exact_volume(rate.size_kb))
        case "once":
            return say(language, f"per.{'tier' if rate.role == 'fee' else 'purchase'}", price=price)


def steps_in_words(rate: Rate, language: str) -> str:
    """Such as "the first 60 s, then each started 30 s". Empty for a price that has no steps."""
    if rate.unit == "kB" or rate.size_kb:
        return say(language, "steps.even", step=f"{number(rate.size_kb or rate.step)} kB")
    if rate.unit != "second":
        return ""
    later = say(language, "steps.even" if rate.step > 1 else "steps.second", step=f"{rate.step} s")
    if rate.first == rate.step:
        return later
    return say(language, "steps.uneven", first=f"{rate.first} s", later=later)


def _quantity(part: Part, language: str) -> str:
    rate = part.rate
    if rate.unit == "second":
        return f"{number(part.quantity)} s"
    if rate.unit == "kB":
        return exact_volume(part.quantity)
    if rate.size_kb:
        return counted(language, "sized_messages", part.quantity, size=exact_volume(rate.size_kb))
    return counted(language, "messages", part.quantity)
