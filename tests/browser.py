"""Drives a headless Chromium through chromedriver, on this machine alone."""

import base64
import io
import json
import os
import re
import shutil
import subprocess
import urllib.request

from effort import THOROUGH
from PIL import Image

AVAILABLE = THOROUGH or bool(shutil.which("chromium") and shutil.which("chromedriver"))
RIGHT, LEFT, HOME, END = "\ue014", "\ue012", "\ue011", "\ue010"
FLAGS = [
    *("--headless", "--disable-gpu", "--disable-dev-shm-usage"),
    *("--window-size=1280,860", "--disable-background-networking", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND",
]
if hasattr(os, "geteuid") and os.geteuid() == 0:  # Chromium's sandbox refuses to run as root
    FLAGS.append("--no-sandbox")


class Browser:
    def __init__(self, *flags):
        command = ["chromedriver", "--port=0"]
        self._driver = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        found = (re.search(r"successfully on port (\d+)", line) for line in self._driver.stdout)
        self._url = f"http://127.0.0.1:{next(filter(None, found))[1]}/session"
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        wanted = {
            "goog:chromeOptions": {"binary": shutil.which("chromium"), "args": [*FLAGS, *flags]},
            "goog:loggingPrefs": {"browser": "ALL"},
        }
        try:
            self._url += "/" + self.send("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
        except BaseException:
            self._driver.kill()
            raise

    def send(self, path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self._url + path, data, method=method)
        with self._opener.open(request, timeout=120) as answer:
            return json.load(answer)["value"]

    def open(self, path):
        self.send("/url", {"url": path.as_uri()})

    def run(self, script, *arguments):
        """Waits for the promise, if the script returns one."""
        return self.send("/execute/sync", {"script": script, "args": arguments})

    def emulate(self, width, height, dark=False, scale=1):
        screen = {"width": width, "height": height, "deviceScaleFactor": scale}
        self._devtools(
            "Emulation.setDeviceMetricsOverride", **screen, mobile=min(width, height) < 450
        )
        scheme = {"name": "prefers-color-scheme", "value": "dark" if dark else "light"}
        self._devtools("Emulation.setEmulatedMedia", features=[scheme])

    def _devtools(self, command, **params):
        return self.send("/goog/cdp/execute", {"cmd": command, "params": params})

    def screenshot(self):
        """Once a frame has been drawn with the latest size, colours and content."""
        self.run("return new Promise(f => requestAnimationFrame(() => requestAnimationFrame(f)))")
        shot = self._devtools("Page.captureScreenshot", optimizeForSpeed=True)
        return Image.open(io.BytesIO(base64.b64decode(shot["data"]))).convert("RGB")

    def text(self, selector):
        return self.run(f"return document.querySelector({selector!r}).textContent")

    def click(self, selector):
        (found,) = self.send("/element", {"using": "css selector", "value": selector}).values()
        self.send(f"/element/{found}/click", {})

    def press(self, *keys):
        strokes = [{"type": way, "value": key} for key in keys for way in ("keyDown", "keyUp")]
        self.send("/actions", {"actions": [{"type": "key", "id": "keys", "actions": strokes}]})

    def complaints(self):
        return [entry["message"] for entry in self.send("/se/log", {"type": "browser"})]

    def close(self):
        try:
            self.send("", method="DELETE")
        finally:
            self._driver.kill()
            self._driver.communicate()
