"""Django's gzip, with a compressor that takes a fraction of zlib's time over a page."""

import gzip
import secrets

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.middleware.gzip import GZipMiddleware, re_accepts_gzip
from django.utils.cache import patch_vary_headers
from isal import isal_zlib

_LEAST_BYTES = 2000
_HEADER_BYTES, _FLAGS_AT = 10, 3
_AS_GZIP = 16 + isal_zlib.MAX_WBITS


class QuickGZipMiddleware(GZipMiddleware):
    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if not (
            isinstance(response, HttpResponse)
            and len(response.content) >= _LEAST_BYTES
            and _is_plain_page(response)
            and re_accepts_gzip.search(request.META.get("HTTP_ACCEPT_ENCODING", ""))
        ):
            return super().process_response(request, response)
        response.content = packed = self._padded(isal_zlib.compress(response.content, 1, _AS_GZIP))
        response["Content-Length"] = len(packed)
        response["Content-Encoding"] = "gzip"
        patch_vary_headers(response, ["Accept-Encoding"])
        return response

    def _padded(self, packed: bytes) -> bytes:
        """With a file name of random length, which is Django's defence against BREACH."""
        header = bytearray(packed[:_HEADER_BYTES])
        header[_FLAGS_AT] = gzip.FNAME
        name = b"a" * secrets.randbelow(self.max_random_bytes)
        return b"".join([header, name, b"\0", packed[_HEADER_BYTES:]])


def _is_plain_page(response: HttpResponse) -> bool:
    is_html = response.get("Content-Type", "").startswith("text/html")
    return is_html and "Content-Encoding" not in response and "ETag" not in response
