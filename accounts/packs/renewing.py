"""Cancelling a pack's renewal, and taking that back."""

from datetime import datetime

from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.agenda.planning import Plan, cancel_event, plan_events
from accounts.notices.raising import raise_notice
from accounts.packs.models import Pack
from accounts.packs.notices import RenewalSwitched
from accounts.packs.selling import RENEWAL, renewal_key
from accounts.subscribers.refusals import Refused


def switch_renewal(*, pack: Pack, renews: bool, now: datetime) -> Pack:
    """The paid period runs on either way. A pack that has since renewed is followed on."""
    with settled(pack.line, now=now) as line:
        pack = Pack.objects.get(pk=pack.pk)
        while later := Pack.objects.filter(key=renewal_key(pack)).first():
            pack = later
        if not pack.product.recurring:
            raise Refused("not_recurring", _("This is a one-off pack, so it does not renew."))
        if pack.renews == renews:
            return pack
        if pack.ends_at <= now:
            raise Refused("ended", _("This pack has ended. You can buy it again."))
        if renews and pack.tariff_id != line.tariff_id:
            raise Refused("unavailable", _("This pack cannot renew: your tariff has changed."))
        pack.renews = renews
        pack.save(update_fields=["renews"])
        if renews:
            plan_events([Plan(line.id, RENEWAL, pack.ends_at, str(pack.pk))])
        else:
            cancel_event(line=line, kind=RENEWAL, ref=str(pack.pk))
        message = RenewalSwitched(pack.product.name, pack.product.fee, pack.ends_at, renews)
        key = f"{pack.scope}/{renews}/{now.isoformat()}"
        raise_notice(line=line, message=message, key=key, now=now, expires_at=pack.ends_at)
        return pack
