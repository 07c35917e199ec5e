"""Creates a VM whose startup script prints the date, reads that from its events, and deletes it."""

import base64
import json
import os
import sys
import time
import urllib.error
import urllib.request
import uuid

URL = os.environ.get("ORCHARD_URL", "http://127.0.0.1:6120").strip().rstrip("/")
# `orchard dev` ignores credentials, so any will do.
ACCOUNT = os.environ.get("ORCHARD_SERVICE_ACCOUNT_NAME", "example")
TOKEN = os.environ.get("ORCHARD_SERVICE_ACCOUNT_TOKEN", "example")
# The first pull of an image can take long.
WAIT_SECONDS = 60 * 60


def call(method, path, body=None):
    login = base64.b64encode(f"{ACCOUNT}:{TOKEN}".encode()).decode()
    request = urllib.request.Request(
        f"{URL}/v1{path}",
        method=method,
        data=None if body is None else json.dumps(body).encode(),
        headers={"Authorization": f"Basic {login}", "Content-Type": "application/json"},
    )
    try:
        with urllib.request.urlopen(request, timeout=30) as response:
            return json.loads(response.read() or "null")
    except urllib.error.HTTPError as error:
        sys.exit(f"{method} {path}: {error.code} {error.reason} {error.read().decode()}")
    except OSError as error:
        reason = getattr(error, "reason", error)
        sys.exit(f"cannot reach {URL} ({reason}): start `orchard dev`, or set ORCHARD_URL")


def first_log_line(name):
    deadline = time.monotonic() + WAIT_SECONDS
    while time.monotonic() < deadline:
        events = call("GET", f"/vms/{name}/events")
        if events:
            return events[0].get("payload", "")
        vm = call("GET", f"/vms/{name}")
        if vm["status"] == "failed":
            sys.exit(f"the VM failed: {vm.get('status_message')}")
        time.sleep(0.5)
    sys.exit("the VM printed nothing in time")


def main():
    print(f"controller version: {call('GET', '/info')['version']}")
    name = str(uuid.uuid4())
    spec = {
        "name": name,
        "image": "ghcr.io/cirruslabs/macos-sonoma-base:latest",
        "cpu": 4,
        "memory": 4096,
        "startup_script": {"script_content": "date"},
    }
    call("POST", "/vms", spec)
    print(f"created {name}")
    try:
        print(f"the VM says: {first_log_line(name)}")
    finally:
        call("DELETE", f"/vms/{name}")
        print(f"deleted {name}")


if __name__ == "__main__":
    main()
