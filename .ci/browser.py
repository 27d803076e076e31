"""Debian's Chromium under Selenium, able to reach only this machine, and a server on this machine for it."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.ui import WebDriverWait


def offline_browser() -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    for flag in (
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--disable-component-update",
        "--window-size=1200,1000",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ):
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver") or "chromedriver"), options=options)


@contextmanager
def served(folder: Path) -> Iterator[str]:
    """Serves the folder on loopback and gives its address. That is below the server's root, so a link that climbs out finds nothing."""

    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path: str) -> str:
            self.directory = str(folder)
            return super().translate_path(path.removeprefix("/site")) if path.startswith("/site/") else ""

        def end_headers(self) -> None:
            self.send_header("Cache-Control", "max-age=3600")
            super().end_headers()

        def log_message(self, format: str, *arguments: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/site/"
        finally:
            server.shutdown()


def count(browser: webdriver.Chrome, selector: str) -> int:
    return int(browser.execute_script("return document.querySelectorAll(arguments[0]).length", selector))


def wait(browser: webdriver.Chrome, condition: str, seconds: float = 60) -> None:
    """Waits until a JavaScript expression is true."""
    WebDriverWait(browser, seconds, poll_frequency=0.1).until(
        lambda _: browser.execute_script(f"return Boolean({condition})"), f"{browser.current_url}: never true: {condition}"
    )


def wait_for_charts(browser: webdriver.Chrome) -> int:
    """Waits until every chart is live with a drawn line, marker, bar or heat map, and returns how many charts there are."""
    marks = ".js-line, .js-fill, .point, .hm image"
    wait(browser, f"[...document.querySelectorAll('.irskit-chart')].every(chart => chart.querySelector('.cartesianlayer :is({marks})'))")
    return count(browser, ".irskit-chart")
