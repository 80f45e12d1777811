"""`OpenPayu-Signature`: a digest of the body's exact bytes followed by the shop's second key."""

import hashlib
import hmac

_ALGORITHMS = {
    "MD5": "md5",
    "SHA": "sha1",
    "SHA1": "sha1",
    "SHA256": "sha256",
    "SHA384": "sha384",
    "SHA512": "sha512",
}


def is_signed(body: bytes, *, header: str, second_key: str) -> bool:
    pairs = (part.strip().partition("=") for part in header.split(";"))
    fields = {name: value for name, _, value in pairs}
    algorithm = _ALGORITHMS.get(fields.get("algorithm", "").upper().replace("-", ""))
    if algorithm is None:
        return False
    expected = hashlib.new(algorithm, body + second_key.encode()).hexdigest()
    return hmac.compare_digest(expected.encode(), fields.get("signature", "").lower().encode())
