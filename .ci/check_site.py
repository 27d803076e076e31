"""Usage: check_site.py DIR. Opens every exported page with no network: charts, maths, images and links must all work."""

import sys
from pathlib import Path
from urllib.parse import unquote, urlparse

from browser import count, offline_browser, wait_for_charts
from selenium import webdriver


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
    problems += [entry["message"] for entry in browser.get_log("browser")]
    links = browser.execute_script("return [...document.links].map(link => link.href).filter(url => url.startsWith('file:'))")
    problems += [f"dead link: {url}" for url in links if not Path(unquote(urlparse(url).path)).exists()]
    if page.with_suffix(".ipynb").exists() and charts == 0:
        problems.append("no chart")
    return [f"{page.name}: {problem}" for problem in problems]


def main(site: Path) -> None:
    if not list(site.glob("*.ipynb")):
        sys.exit(f"{site} has no executed notebook")
    with offline_browser() as browser:
        problems = [problem for page in sorted(site.glob("*.html")) for problem in problems_of(browser, page)]
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
