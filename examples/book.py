"""Books with safe retries, against `./bookgate serve examples/shuttle.yaml`."""

import json, time, urllib.error, urllib.request

PERIOD = "http://127.0.0.1:8080/v1/networks/shuttle/periods/2030-03-14"

def book(booking, attempts=10):
    """Returns the decision. Every attempt sends the same id, so it is booked at most once."""
    request = urllib.request.Request(f"{PERIOD}/bookings", json.dumps(booking).encode())
    for _ in range(attempts):
        try:
            with urllib.request.urlopen(request, timeout=30) as response:
                return json.load(response)
        except urllib.error.HTTPError as error:
            if error.code not in (429, 503):
                raise ValueError(json.load(error)["detail"]) from None
            time.sleep(int(error.headers["Retry-After"]))
        except OSError:
            time.sleep(1)
    raise TimeoutError(f"The outcome of {booking['id']} is unknown.")

for party, size in [("order-1041", 4), ("order-1042", 110)]:
    decision = book({"id": party, "class": "saver", "quantity": size})
    print(party, decision["outcome"], decision["reason"] or "")
