"""Usage: check_site.py DIR. Opens every exported page with no network: charts, maths, images and links must all work.

Code must fold and sliders must turn. Each page must fit a phone and a sheet of A4, and the index must show every notebook.
A chart by itself must show its picture while there is no plotly.js, and turn live when that comes.
"""

import base64
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import unquote, urlparse

from browser import count, offline_browser, wait, wait_for_charts
from selenium import webdriver

PHONE_PX, PAPER_PX = 360, 672
REFERENCE = "doc-IrsKit.*.html"

# What stands out of its box. A long table and a matrix may scroll on a screen, and so may a formula that has shrunk.
TOO_WIDE = """
    const onScreen = arguments[0], scrolls = box => box.matches('.math') ? box.style.zoom
      : box.matches('table') && (box.rows.length > 41 || box.rows[0].cells.length > 16 || /^[\\d\\s…]+$/.test(box.rows[0].innerText));
    return [document.documentElement, ...document.querySelectorAll('.output, table, pre, .math.display')]
      .filter(box => box.scrollWidth > box.clientWidth + 1 && !(onScreen && scrolls(box)))
      .map(box => `${box.localName} is ${box.scrollWidth} px wide in ${box.clientWidth}: ${box.textContent.trim().slice(0, 50)}`);"""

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


def problems_at(browser: webdriver.Chrome, medium: str, width: int, least_scale: float) -> list[str]:
    metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": medium})
    settle(browser)
    if medium == "print":
        browser.execute_script("dispatchEvent(new Event('beforeprint'))")
    problems: list[str] = browser.execute_script(TOO_WIDE, medium == "screen")
    scales = browser.execute_script(PICTURE_SCALES)
    problems += [f"chart {number} shows at {shown}" for number, shown in enumerate(scales, 1) if len(shown) != 1 or shown[0] < least_scale]
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    return [f"{medium} of {width} px: {problem}" for problem in problems]


def problems_of(browser: webdriver.Chrome, page: Path) -> list[str]:
    browser.get(page.as_uri())
    browser.execute_script("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    charts, formulas = wait_for_charts(browser), count(browser, ".math")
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
    links = browser.execute_script("return [...document.links].map(link => link.href).filter(url => url.startsWith('file:'))")
    problems += [f"dead link: {url}" for url in links if not Path(unquote(urlparse(url).path)).exists()]
    if page.with_suffix(".ipynb").exists() and charts == 0:
        problems.append("no chart")
    return [f"{page.name}: {problem}" for problem in problems]


def problems_of_index(browser: webdriver.Chrome, site: Path) -> list[str]:
    browser.get((site / "index.html").as_uri())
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
        links = re.findall(r'<a href="([^":#]+)[#"]', text)
        problems += [f"{page.name}: dead link: {url}" for url in links if not (site / unquote(url)).exists()]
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


def main(site: Path) -> None:
    if not list(site.glob("*.ipynb")):
        sys.exit(f"{site} has no executed notebook")
    with offline_browser() as browser:
        pages = [page for page in sorted(site.glob("*.html")) if not page.match(REFERENCE)] + [site / "doc-IrsKit.Receiver.html"]
        problems = [problem for page in pages for problem in problems_of(browser, page)] + problems_of_reference(site)
        first = min(site.glob("*.ipynb")).with_suffix(".html")
        problems += problems_of_index(browser, site) + problems_of_pdf(browser, first)
        if problems:
            sys.exit("\n".join(problems))
        check_late_script(browser, first)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
