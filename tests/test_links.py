"""The links between the pages of the manual."""

import os
import re
from pathlib import Path

SOURCE = Path(os.environ["SOURCE_ROOT"])


def test_every_link_between_pages_leads_somewhere():
    pages = [
        *SOURCE.glob("*.md"),
        *(p for top in ("docs", "lib", "examples") for p in (SOURCE / top).rglob("*.md")),
    ]
    broken = []
    for page in pages:
        text = re.sub(r"(?ms)^```.*?^```", "", page.read_text())
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert len(pages) > 10 and not broken


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
