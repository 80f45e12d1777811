from uuid import uuid4

from django.utils import timezone

from accounts.packs.buying import buy_pack
from accounts.packs.catalogue import on_sale_for


def _pack(line):
    product = on_sale_for(line, now=timezone.now())[1].product
    pack = line.packs.first() or buy_pack(
        line=line, offer=product, key=str(uuid4()), now=timezone.now()
    )
    return {"pack_id": pack.pk}


SAMPLES = {"pack_bought": _pack, "pack_renewal": _pack}
TARIFFS = dict.fromkeys(SAMPLES, "giga")
