"""Usage: check_site.py DIR. Serves the site on loopback and crawls it: no link may leave it, and each must lead somewhere.

It opens the pages with no other network: charts, maths and images must work, code must fold and sliders must turn.
Each page must fit a phone and a sheet of A4, and the index must show every notebook.
The first page is also opened as a file, printed, swiped and made into a slide.
A chart by itself must show its picture while there is no plotly.js, and turn live when that comes.
"""

import base64
import re
import struct
import subprocess
import sys
import tempfile
from html import unescape
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import quote, unquote, urldefrag, urljoin
from urllib.request import ProxyHandler, build_opener

from browser import count, offline_browser, served, wait, wait_for_charts
from selenium import webdriver

DESKTOP_PX, PHONE_PX, PAPER_PX = 1200, 360, 672
REFERENCE = "doc-IrsKit.*.html"

# What stands out of its box. A long table and a matrix may scroll on a screen.
TOO_WIDE = """
    const onScreen = arguments[0], scrolls = box => box.matches('table')
      && (box.rows.length > 41 || box.rows[0].cells.length > 16 || /^[\\d\\s…]+$/.test(box.rows[0].innerText));
    return [document.documentElement, ...document.querySelectorAll('.output, table, pre, .math.display')]
      .filter(box => box.scrollWidth > box.clientWidth + 1 && !(onScreen && scrolls(box)))
      .map(box => `${box.localName} is ${box.scrollWidth} px wide in ${box.clientWidth}: ${box.textContent.trim().slice(0, 50)}`);"""

# Formulas and diagrams that are shown too small to read.
TOO_SMALL = """
    const all = selector => [...document.querySelectorAll(selector)];
    return [
      ...all('.math.display').filter(formula => formula.style.zoom && formula.style.zoom < 0.55)
        .map(formula => `shrunk to ${formula.style.zoom}: ${formula.querySelector('annotation').textContent.trim().slice(0, 70)}`),
      ...all('main img[src^="data:image/svg"]:not(.figure *, .irskit-slider *)')
        .filter(image => image.offsetWidth && image.offsetWidth < 0.7 * image.naturalWidth)
        .map(image => `${image.offsetWidth} px wide: ${image.alt}`),
    ];"""

# For each chart, how large the pictures that show are against the size that they were drawn for.
PICTURE_SCALES = """
    return [...document.querySelectorAll('.figure')].map(figure => [...figure.querySelectorAll('img, .js-plotly-plot')]
      .filter(shown => shown.offsetWidth).map(shown => shown.naturalWidth ? shown.offsetWidth / shown.naturalWidth : 0));"""


def settle(browser: webdriver.Chrome) -> None:
    browser.execute_async_script("""
        const frame = () => new Promise(requestAnimationFrame);
        document.fonts.ready.then(frame).then(frame).then(frame)
          .then(() => Promise.allSettled([...document.images].map(image => image.decode()))).then(() => arguments[0]());""")


def problems_of_controls(browser: webdriver.Chrome) -> list[str]:
    wait(browser, "[...document.querySelectorAll('.irskit-slider')].every(slider => slider.querySelector('input'))")
    return list(
        browser.execute_script("""
        const all = selector => [...document.querySelectorAll(selector)], problems = [];
        for (const slider of all('.irskit-slider .irskit-live')) {
          const knob = slider.querySelector('input'), frame = slider.querySelector('img');
          const at = place => (knob.value = place, knob.dispatchEvent(new Event('input')), frame.src);
          if (at(0) === at(knob.max)) problems.push('a slider does not turn: ' + frame.alt);
        }
        const shown = () => all('.source pre').filter(code => code.checkVisibility()).length, cells = shown();
        const afterClick = () => (document.querySelector('nav button').click(), shown());
        if (all('.output').length && (!cells || afterClick() !== 0 || afterClick() !== cells)) problems.push('the code does not fold');
        return problems;""")
    )


def resize(browser: webdriver.Chrome, width: int) -> None:
    """The window is low, because all of the page is laid out anyway, and painting it only takes time."""
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {"width": width, "height": 100, "deviceScaleFactor": 1, "mobile": False})


def problems_at(browser: webdriver.Chrome, medium: str, width: int, least_scale: float) -> list[str]:
    resize(browser, width)
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": medium})
    settle(browser)
    if medium == "print":
        browser.execute_script("dispatchEvent(new Event('beforeprint'))")
    problems: list[str] = browser.execute_script(TOO_WIDE, medium == "screen")
    problems += browser.execute_script(TOO_SMALL) if medium == "screen" else []
    scales = browser.execute_script(PICTURE_SCALES)
    problems += [f"chart {number} shows at {shown}" for number, shown in enumerate(scales, 1) if len(shown) != 1 or shown[0] < least_scale]
    return [f"{medium} of {width} px: {problem}" for problem in problems]


def open_on_desktop(browser: webdriver.Chrome, address: str) -> None:
    """The page before is left first, so that its charts are not drawn once more for the new width."""
    browser.execute_script("document.body.remove()")
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    resize(browser, DESKTOP_PX)
    browser.get(address)


def problems_of(browser: webdriver.Chrome, root: str, page: Path) -> list[str]:
    open_on_desktop(browser, root + quote(page.name))
    browser.execute_script("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    executed = page.with_suffix(".ipynb").exists()
    charts, formulas = wait_for_charts(browser) if executed else 0, count(browser, ".math")
    print(f"{page.name}: {charts} charts, {formulas} formulas")

    problems: list[str] = browser.execute_script("""
        const all = selector => [...document.querySelectorAll(selector)];
        return [
          ...all('.math').filter(formula => !formula.querySelector('.katex') || formula.querySelector('[mathcolor="#cc0000"]'))
            .map(formula => 'not typeset: ' + (formula.querySelector('annotation') ?? formula).textContent),
          ...all('main img').filter(image => !image.naturalWidth).map(image => 'broken image: ' + image.alt),
          ...all('.failure').map(failure => failure.textContent),
        ];""")
    problems += problems_of_controls(browser)
    problems += problems_at(browser, "screen", PHONE_PX, 0.8) + problems_at(browser, "print", PAPER_PX, 0.7)
    problems += [entry["message"] for entry in browser.get_log("browser")]
    if executed and (charts == 0 or count(browser, ".offers [download]") != 3):
        problems.append("no chart, or not all of the notebook, the data and the slides to download")
    return [f"{page.name}: {problem}" for problem in problems]


def problems_of_links(root: str) -> list[str]:
    """Follows every link from the index, as a browser would. Links to other sites are not followed."""
    fetch = build_opener(ProxyHandler({})).open
    anchors: dict[str, set[str]] = {}
    problems, links = [], [("", root + "index.html")]
    for source, link in links:
        address, anchor = urldefrag(link)
        if not address.startswith(root):
            problems.append(f"{source}: a link leaves the site: {link}")
            continue
        if address not in anchors:
            try:
                with fetch(address) as reply:
                    content = reply.read()
            except HTTPError as error:
                problems.append(f"{source}: {error.code} for {link}")
                continue
            name, text = address.removeprefix(root), content.decode() if address.endswith(".html") else ""
            anchors[address] = {unescape(found) for found in re.findall(r' id="([^"]*)"', text)}
            found = {unescape(url) for url in re.findall(r' (?:href|src)="(?!data:|https?:|mailto:)([^"]*)"', text)}
            links += [(name, urljoin(address, url)) for url in sorted(found)]
            problems += [f"{name}: {title}" for title in re.findall(r' data-absent title="([^"]*)"', text)]
        if anchor and unquote(anchor) not in anchors[address]:
            problems.append(f"{source}: no such place: {link.removeprefix(root)}")
    print(f"Followed {len(links)} links to {len(anchors)} files")
    return problems


def problems_of_index(browser: webdriver.Chrome, site: Path) -> list[str]:
    open_on_desktop(browser, (site / "index.html").as_uri())
    cards = browser.execute_script("""
        return [...document.querySelectorAll('.contents li')]
          .filter(card => card.querySelector('img')?.naturalWidth && card.querySelector('p')?.innerText.length > 20)
          .map(card => card.querySelector('a').getAttribute('href'));""")
    problems = [f"no picture or no line for {path.stem}" for path in site.glob("*.ipynb") if f"{path.stem}.html" not in cards]
    if count(browser, ".paths section") != 3:
        problems.append("there are not three paths")
    if "More notebooks" in browser.page_source:
        problems.append("a notebook is in no part of irskit-course.json")
    return [f"index.html: {problem}" for problem in problems]


def problems_of_reference(site: Path) -> list[str]:
    """The API reference has about a hundred pages, so most are only read as text."""
    problems = [] if 'href="doc-IrsKit.html"' in (site / "index.html").read_text(encoding="utf-8") else ["index.html: no link to the reference"]
    for page in site.glob(REFERENCE):
        text = page.read_text(encoding="utf-8")
        problems += [f"{page.name}: shows {slip}" for slip in ("<xref", "&lt;a id", 'class="math') if slip in text]
    return problems


def problems_of_pdf(browser: webdriver.Chrome, page: Path) -> list[str]:
    """A real print has the charts' labels as text, and neither the navigation nor a folded answer."""
    browser.get(page.as_uri())
    wait_for_charts(browser)
    pdf = base64.b64decode(browser.execute_cdp_cmd("Page.printToPDF", {"paperWidth": 8.27, "paperHeight": 11.69})["data"])
    text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    label = browser.execute_script("return document.querySelector('.xtitle').textContent")
    wrong = [words for words in (browser.title, label) if words not in text] + [words for words in ("All notebooks", "\nAnswer\n") if words in text]
    return [f"{page.name}: the print is wrong in {words!r}" for words in wrong]


def problems_under_a_finger(browser: webdriver.Chrome, page: Path) -> list[str]:
    """On a phone that is held sideways, a swipe over a live chart scrolls the page. The chart's button gives a PNG for a slide."""
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {"width": 800, "height": 360, "deviceScaleFactor": 1, "mobile": True})
    browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": True})
    browser.get(page.as_uri())
    wait_for_charts(browser)
    before = browser.execute_script("document.querySelector('.nsewdrag').scrollIntoView({block: 'center'}); return scrollY")
    settle(browser)
    x = browser.execute_script("const box = document.querySelector('.nsewdrag').getBoundingClientRect(); return box.x + box.width / 2")
    for kind, y in [("touchStart", 220), *(("touchMove", y) for y in range(200, 80, -20)), ("touchEnd", None)]:
        browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}] if y else []})
    settle(browser)
    problems = [] if browser.execute_script("return scrollY") > before + 50 else ["a swipe over a chart does not scroll the page"]

    png = browser.execute_async_script("""
        HTMLAnchorElement.prototype.click = function () { done(this.href); };
        const done = arguments[0];
        document.querySelector('.slide button').click();""")
    if struct.unpack(">II", base64.b64decode(png.split(",")[1])[16:24]) != (1920, 1080):
        problems.append("the PNG for a slide is not 1920 by 1080")
    browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": False})
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    return [f"{page.name}: {problem}" for problem in problems]


def check_late_script(browser: webdriver.Chrome, page: Path) -> None:
    chart = re.findall('<div class="irskit-chart".*?</div>', page.read_text(encoding="utf-8"))[-1]
    with tempfile.NamedTemporaryFile("w", suffix=".html", encoding="utf-8") as alone:
        alone.write(f"<!DOCTYPE html><meta charset='utf-8'>{chart}")
        alone.flush()
        browser.get(Path(alone.name).as_uri())
        wait(browser, "window.irskitPlotly === null && document.querySelector('img').offsetWidth == 860")
        browser.execute_script((page.parent / "assets/plotly.min.js").read_text(encoding="utf-8"))
        browser.execute_script("document.querySelector('.irskit-chart').dispatchEvent(new Event('pointerenter'))")
        wait_for_charts(browser)
        wait(browser, "document.querySelector('img').offsetWidth == 0 && document.querySelector('.main-svg').clientWidth == 860")


def pages_to_open(site: Path) -> list[Path]:
    """The index, the notebooks and the documents. Of the many pages of the API, of sources and of assignments, one each."""
    pages = sorted(site.glob("*.html"))
    for alike in (REFERENCE, "doc-*.cs*.html", "doc-A[0-9]*.html"):
        kept = max((page for page in pages if page.match(alike)), key=lambda page: page.stat().st_size, default=None)
        pages = [page for page in pages if page == kept or not page.match(alike)]
    return pages


def main(site: Path) -> None:
    if not list(site.glob("*.ipynb")):
        sys.exit(f"{site} has no executed notebook")
    with served(site) as root, offline_browser() as browser:
        browser.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})
        problems = problems_of_links(root) + problems_of_reference(site)
        problems += [problem for page in pages_to_open(site) for problem in problems_of(browser, root, page)]
        first = min(site.glob("*.ipynb")).with_suffix(".html")
        problems += problems_of_index(browser, site) + problems_of_pdf(browser, first) + problems_under_a_finger(browser, first)
        if problems:
            sys.exit("\n".join(problems))
        check_late_script(browser, first)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
