"""A shop's checkout: search, hold, pay, confirm. It needs only Python 3.

    ./bookgate serve examples/timetable.yaml
    python3 examples/shop.py http://127.0.0.1:8080/v1/networks/express
"""

import datetime
import json
import sys
import time
import urllib.error
import urllib.request
import uuid

NETWORK = sys.argv[1]


def call(method, path, body=None, attempts=10):
    """Every call is safe to repeat, so whatever leaves its outcome unknown is simply tried again."""
    data = None if body is None else json.dumps(body).encode()
    for _ in range(attempts):
        try:
            with urllib.request.urlopen(urllib.request.Request(NETWORK + path, data, method=method), timeout=30) as reply:
                return json.load(reply)
        except urllib.error.HTTPError as error:
            if error.code not in (429, 503):
                raise ValueError(json.load(error)["detail"]) from None
            time.sleep(int(error.headers["Retry-After"]))
        except OSError:
            time.sleep(1)
    raise TimeoutError(f"The outcome of {method} {path} is unknown.")


def cheapest(classes, first, last, party):
    """The fare, period and class of the cheapest offer that has room for the party."""
    periods = call("GET", f"/availability?from={first}&to={last}&quantity={party}")["periods"]
    offers = [
        (period["classes"][name]["fare"], period["period"], name)
        for period in periods
        for name in classes
        if "reason" not in period["classes"][name]
    ]
    return min(offers, default=None)


def checkout(party, pay):
    first = datetime.date.today() + datetime.timedelta(days=7)
    offer = cheapest(["saver", "flex"], first, first + datetime.timedelta(days=6), party)
    if offer is None:
        return "nothing is on sale"
    fare, period, name = offer
    cart = str(uuid.uuid4())
    holds = f"/periods/{period}/holds"
    hold = call("POST", holds, {"id": cart, "class": name, "quantity": party, "expiresIn": "PT10M"})
    if hold["outcome"] != "accepted":
        return f"it has just gone ({hold['reason']})"
    if not pay(party * hold.get("unitFare", fare)):
        call("DELETE", f"{holds}/{cart}")
        return "the card was declined, and the seats are free again"
    confirmation = call("POST", f"{holds}/{cart}/confirm")
    if confirmation["outcome"] != "accepted":
        return f"the payment must be refunded ({confirmation['reason']})"
    return f"booked {party} {name} on {period}"


print("Ana:", checkout(2, pay=lambda total: True))
print("Rui:", checkout(3, pay=lambda total: False))
print("A school:", checkout(80, pay=lambda total: True))
