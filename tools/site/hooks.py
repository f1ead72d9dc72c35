"""Lets MkDocs build pages that are written to be read as plain files in the repository."""

import html
import logging
import os
import re
from pathlib import Path

from latex2mathml.converter import convert
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
GUESTS = {ROOT / "CONTRIBUTING.md": "developer/contributing.md"}
LINK = re.compile(r"(?<=\]\()[^)#:\s]+(?=[)#])")
FORMULA = re.compile(r'(?<=class="arithmatex">)\\([(\[])(.*?)\\[)\]](?=</)', re.DOTALL)


def _place_of(path: Path) -> str:
    """Where a file of the repository lies in the site. Source is named so as to be shown."""
    if path in GUESTS:
        return GUESTS[path]
    if path.is_relative_to(DOCS) and path.suffix in (".md", ".png", ".ipynb"):
        return path.relative_to(DOCS).as_posix()
    return f"source/{path.relative_to(ROOT).as_posix()}.txt"


def on_files(files: Files, config: MkDocsConfig) -> Files:
    linked = {
        (page.parent / link).resolve()
        for page in [*DOCS.rglob("*.md"), *GUESTS]
        for link in LINK.findall(page.read_text(encoding="utf-8"))
    }
    for path in sorted(linked):
        if path.is_file() and files.get_file_from_path(_place_of(path)) is None:
            files.append(File.generated(config, _place_of(path), abs_src_path=str(path)))
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    origin = Path(page.file.abs_src_path or "").resolve().parent

    def relinked(link: re.Match[str]) -> str:
        return os.path.relpath(
            _place_of((origin / link[0]).resolve()), Path(page.file.src_uri).parent
        )

    return LINK.sub(relinked, markdown)


def on_page_content(content: str, page: Page, **_: object) -> str:
    """Equations become MathML, so that the site needs no script from elsewhere."""

    def as_mathml(formula: re.Match[str]) -> str:
        display = "block" if formula[1] == "[" else "inline"
        mathml = str(convert(html.unescape(formula[2]), display=display))
        if "\\" in mathml:
            logging.getLogger("mkdocs.hooks").warning("%s: cannot set %s", page.url, formula[2])
        # Browsers leave no room around the name of a function.
        return re.sub("<mi>(ln|cos)</mi>", r'<mo lspace="0.17em" rspace="0.17em">\1</mo>', mathml)

    return FORMULA.sub(as_mathml, content)
