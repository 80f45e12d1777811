"""A server on loopback that follows PayU's published REST API 2.1. It shares no code with ours."""

import hashlib
import json
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from uuid import uuid4

import pytest
import requests
from django.test import Client
from django.urls import reverse

POS_ID, CLIENT_SECRET, SECOND_KEY = "100200", "made-up-client-secret", "made-up-second-key"
BUYER = {"email": "buyer@example.com", "firstName": "Żaneta"}
_SUCCESS = {"statusCode": "SUCCESS"}
_REQUIRED = {
    "customerIp",
    "merchantPosId",
    "description",
    "currencyCode",
    "totalAmount",
    "products",
}
_CHECKOUT = "<!doctype html><title>Gateway</title><form method=post><button>BLIK</button></form>"


def signature_of(body, key=SECOND_KEY, algorithm="MD5"):
    digest = hashlib.new(algorithm.replace("-", ""), body + key.encode()).hexdigest()
    return f"sender=checkout;signature={digest};algorithm={algorithm};content=DOCUMENT"


def deliver(body, signature=None):
    headers = {"OpenPayu-Signature": signature_of(body) if signature is None else signature}
    client = Client(enforce_csrf_checks=True)
    return client.post(reverse("payu_notification"), body, "application/json", headers=headers)


def _error(status, code):
    return status, {"status": {"statusCode": code}}


class PayU(ThreadingHTTPServer):
    """`trouble` is "down", "silent", "garbled" or "forgetful", which acts and drops its answer."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.origin = self.checkout_origin = f"http://127.0.0.1:{self.server_port}"
        self.orders, self.refunds, self.tokens, self.calls = {}, {}, set(), []
        self.trouble, self.closing = None, threading.Event()

    def set_status(self, payment, status):
        self.orders[payment.order_id]["status"] = status

    def news_of(self, order_id, **changes):
        order = self.orders[order_id] | {"buyer": BUYER} | changes
        return json.dumps({"order": order, "properties": []}, ensure_ascii=False).encode()

    def notify(self, payment, status, **changes):
        self.set_status(payment, status)
        return deliver(self.news_of(payment.order_id, **changes))

    def notify_refund(self, payment, status, **changes):
        refund = self.refunds[payment.order_id]
        refund["status"] = status
        news = {"orderId": payment.order_id, "refund": refund | changes}
        return deliver(json.dumps(news).encode())

    def answer(self, method, path, headers, body):
        if (method, path) == ("POST", "/pl/standard/user/oauth/authorize"):
            return self._authorise(headers, dict(parse_qsl(body.decode())))
        if headers.get("Authorization", "").removeprefix("Bearer ") not in self.tokens:
            return _error(401, "UNAUTHORIZED")
        if (method, path) == ("POST", "/api/v2_1/orders"):
            return self._create(json.loads(body))
        order_id, _, rest = path.removeprefix("/api/v2_1/orders/").partition("/")
        order = self.orders.get(order_id)
        match method, rest.split("/"):
            case "GET", [""] if order:
                return 200, {"orders": [order], "status": _SUCCESS}
            case "POST", ["captures"] if order and order["status"] == "WAITING_FOR_CONFIRMATION":
                order["status"] = "COMPLETED"
                return 200, {"status": _SUCCESS}
            case "POST", ["refunds"] if order and order["status"] == "COMPLETED":
                return self._refund(order, json.loads(body)["refund"])
            case "GET", ["refunds", refund_id] if self.refunds[order_id]["refundId"] == refund_id:
                return 200, self.refunds[order_id]
        return _error(404, "DATA_NOT_FOUND")

    def _authorise(self, headers, form):
        keys = {"client_id": POS_ID, "client_secret": CLIENT_SECRET}
        is_form = headers["Content-Type"] == "application/x-www-form-urlencoded"
        if not is_form or form != keys | {"grant_type": "client_credentials"}:
            return 401, {"error": "invalid_client"}
        self.tokens.add(token := str(uuid4()))
        return 200, {"access_token": token, "token_type": "bearer", "expires_in": 43199}

    def _create(self, order):
        if _REQUIRED - set(order):
            return _error(400, "ERROR_VALUE_MISSING")
        if order["merchantPosId"] != POS_ID or not re.fullmatch(r"\d+", order["totalAmount"]):
            return _error(400, "ERROR_VALUE_INVALID")
        if any(order["extOrderId"] == old["extOrderId"] for old in self.orders.values()):
            return _error(400, "ERROR_ORDER_NOT_UNIQUE")
        order_id = uuid4().hex[:27].upper()
        self.orders[order_id] = order | {"orderId": order_id, "status": "NEW"}
        link = f"{self.checkout_origin}/pay/?orderId={order_id}"
        return 302, {"status": _SUCCESS, "redirectUri": link, "orderId": order_id}

    def _refund(self, order, asked):
        refund = self.refunds.get(order["orderId"])
        if not refund or refund["extRefundId"] != asked["extRefundId"]:
            if refund and refund["status"] != "CANCELED":
                return _error(400, "OPENPAYU_BUSINESS_ERROR")
            refund = self.refunds[order["orderId"]] = asked | {
                "refundId": str(5000 + len(self.calls)),
                "amount": order["totalAmount"],
                "currencyCode": order["currencyCode"],
                "status": "PENDING",
            }
        return 200, {"orderId": order["orderId"], "refund": refund, "status": _SUCCESS}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        payu, address = self.server, urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if address.path == "/pay/":
            return self._checkout(payu.orders[dict(parse_qsl(address.query))["orderId"]])
        payu.calls.append((self.command, address.path))
        if payu.trouble == "silent":
            return payu.closing.wait()
        if payu.trouble in ("down", "garbled"):
            return self._reply(503 if payu.trouble == "down" else 200, "<h1>Back soon</h1>")
        status, reply = payu.answer(self.command, address.path, self.headers, body)
        if payu.trouble == "forgetful" and "access_token" not in reply:
            return None
        return self._reply(status, json.dumps(reply), reply.get("redirectUri"), "application/json")

    def do_POST(self):
        self.do_GET()

    def _checkout(self, order):
        """The payer is sent back at once. The notification comes when the test sends it."""
        if self.command == "GET":
            return self._reply(200, _CHECKOUT)
        order["status"] = "COMPLETED"
        return self._reply(302, "", order["continueUrl"])

    def _reply(self, status, text, location=None, kind="text/html"):
        self.send_response(status)
        self.send_header("Content-Type", kind)
        if location:
            self.send_header("Location", location)
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *arguments):
        pass


def post_to_notify_url(payu, order_id):
    """Over HTTP, for a test with a live server."""
    body = payu.news_of(order_id)
    headers = {"OpenPayu-Signature": signature_of(body), "Content-Type": "application/json"}
    return requests.post(payu.orders[order_id]["notifyUrl"], body, headers=headers, timeout=20)


@pytest.fixture
def payu(settings):
    from accounts.payments.payu.shop import Shop

    with PayU() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        settings.GROSZ_PAYU = Shop(server.origin, POS_ID, POS_ID, CLIENT_SECRET, SECOND_KEY)
        settings.GROSZ_FORM_ORIGINS = [server.origin]
        yield server
        server.closing.set()
        server.shutdown()
