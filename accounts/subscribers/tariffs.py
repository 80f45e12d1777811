from django.conf import settings

from rating.catalogue import Catalogue, load_catalogue


def catalogue() -> Catalogue:
    """The shipped tariffs and the operator's own, read once in each process."""
    return load_catalogue(*settings.GROSZ_TARIFFS)
