"""Usage: link.py DIR. DocFX's Markdown leaves each <see cref> as an empty xref element, which shows as nothing. This makes them links."""

import re
import sys
from pathlib import Path
from urllib.parse import unquote


def anchor_of(uid: str) -> str:
    return re.sub(r"\W", "_", uid)


def main(folder: Path) -> None:
    pages = {page: page.read_text(encoding="utf-8") for page in folder.glob("*.md")}
    page_of = {anchor: page.name for page, text in pages.items() for anchor in re.findall(r'<a id="(\w+)">', text)}

    def link(xref: re.Match[str]) -> str:
        uid = unquote(xref[1])
        owner, _, name = re.sub(r"`+\d+|\(.*", "", uid).rpartition(".")
        if anchor_of(uid) in page_of:
            return f"[{name}]({page_of[anchor_of(uid)]}#{anchor_of(uid)})"
        # The values of an enum have no anchors, and other libraries no pages.
        return f"[{name}]({page_of[anchor_of(owner)]})" if anchor_of(owner) in page_of else f"`{name}`"

    for page, text in pages.items():
        page.write_text(re.sub(r'<xref href="([^"]*)"[^>]*></xref>', link, text), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
