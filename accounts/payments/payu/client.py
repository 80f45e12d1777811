"""Calls to PayU. Each has a time limit, follows no redirect, and fails with no secret in it."""

from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from http import HTTPStatus
from typing import Annotated, TypeVar
from urllib.parse import urlsplit

import msgspec
import requests

from accounts.payments.payu.messages import CURRENCY, Checkout, Message, Order, Refund, Word, grosze
from accounts.payments.payu.shop import Shop

Reply = TypeVar("Reply")

_ORDERS = "/api/v2_1/orders"
_tokens: dict[Shop, str] = {}


class GatewayError(Exception):
    """The gateway refused one request, or its answer made no sense."""


class GatewayDown(GatewayError):
    """No request would get through just now. This one may or may not have been carried out."""


@dataclass(frozen=True, kw_only=True)
class Visit:
    """Where the payer comes from, and where the payer and the news are to be sent."""

    address: str
    language: str
    return_url: str
    notify_url: str


class _Token(msgspec.Struct):
    access_token: Annotated[str, msgspec.Meta(pattern=r"^[!-~]+\Z")]


class _Status(Message, frozen=True):
    status_code: Word = "unexplained"
    code_literal: Word | None = None


class _Outcome(Message, frozen=True):
    status: _Status = _Status()


class _Orders(Message, frozen=True):
    orders: tuple[Order]


class _Refunded(Message, frozen=True):
    refund: Refund


def create_order(
    shop: Shop, *, key: str, title: str, amount: Decimal, valid_for: timedelta, visit: Visit
) -> Checkout:
    total = str(grosze(amount))
    order = {
        "extOrderId": key,
        "merchantPosId": shop.pos_id,
        "description": title,
        "currencyCode": CURRENCY,
        "totalAmount": total,
        "products": [{"name": title, "unitPrice": total, "quantity": "1", "virtual": True}],
        "validityTime": str(valid_for // timedelta(seconds=1)),
        "customerIp": visit.address,
        "continueUrl": visit.return_url,
        "notifyUrl": visit.notify_url,
    }
    checkout = _call(shop, "POST", _ORDERS, Checkout, order)
    return Checkout(checkout.order_id, _in_language(checkout.redirect_uri, visit.language))


def fetch_order(shop: Shop, order_id: str) -> Order:
    [order] = _call(shop, "GET", f"{_ORDERS}/{order_id}", _Orders).orders
    if (order.order_id, order.merchant_pos_id) != (order_id, shop.pos_id):
        raise GatewayError("PayU answered about another order or another shop")
    return order


def capture_order(shop: Shop, order_id: str) -> None:
    _call(shop, "POST", f"{_ORDERS}/{order_id}/captures", _Outcome)


def refund_order(shop: Shop, order_id: str, *, key: str, title: str) -> Refund:
    """Return all that was paid."""
    body = {"refund": {"description": title, "extRefundId": key}}
    return _call(shop, "POST", f"{_ORDERS}/{order_id}/refunds", _Refunded, body).refund


def fetch_refund(shop: Shop, order_id: str, refund_id: str) -> Refund:
    return _call(shop, "GET", f"{_ORDERS}/{order_id}/refunds/{refund_id}", Refund)


def _in_language(link: str, language: str) -> str:
    address = urlsplit(link)
    kept = [part for part in address.query.split("&") if part and not part.startswith("lang=")]
    return address._replace(query="&".join([*kept, f"lang={language}"])).geturl()


def _call(shop: Shop, method: str, path: str, reply: type[Reply], body: object = None) -> Reply:
    def send(token: str) -> requests.Response:
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
        data = None if body is None else msgspec.json.encode(body)
        return _send(shop, method, path, headers, data)

    response = send(_tokens.get(shop) or _sign_in(shop))
    if response.status_code == HTTPStatus.UNAUTHORIZED:
        response = send(_sign_in(shop))
    if not response.ok:
        status = _read(response, _Outcome).status
        cause = status.code_literal or status.status_code
        raise GatewayError(f"PayU answered HTTP {response.status_code}, {cause}")
    return _read(response, reply)


def _sign_in(shop: Shop) -> str:
    form = {
        "grant_type": "client_credentials",
        "client_id": shop.client_id,
        "client_secret": shop.client_secret,
    }
    response = _send(shop, "POST", "/pl/standard/user/oauth/authorize", {}, form)
    if not response.ok:
        raise GatewayDown(f"PayU refused our client id or secret with HTTP {response.status_code}")
    token = _tokens[shop] = _read(response, _Token).access_token
    return token


def _send(
    shop: Shop, method: str, path: str, headers: dict[str, str], data: bytes | dict[str, str] | None
) -> requests.Response:
    try:
        response = requests.request(
            method,
            shop.origin + path,
            headers=headers,
            data=data,
            timeout=shop.timeout_seconds,
            allow_redirects=False,
        )
    except requests.RequestException as error:
        raise GatewayDown(f"PayU did not answer: {type(error).__name__}") from None
    status = response.status_code
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR or status == HTTPStatus.TOO_MANY_REQUESTS:
        raise GatewayDown(f"PayU answered HTTP {status}")
    return response


def _read(response: requests.Response, reply: type[Reply]) -> Reply:
    try:
        return msgspec.json.decode(response.content, type=reply, strict=False)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        message = f"PayU's answer with HTTP {response.status_code} is unreadable: {error}"
        raise GatewayError(message) from None
