"""Makes a site, for MkDocs, of pages that are written to be read in the repository."""

import os
import posixpath
import re
from pathlib import Path
from typing import Any

from mkdocs.structure.files import File
from pygments.formatters import HtmlFormatter

import reference

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
DOCS = ROOT / "docs"
PARTS = {"jobs": "Worked jobs", "guides": "Guides", "science": "Science", "reference": "Reference"}
LINK = re.compile(r"(?<=\]\()[^)#:\s]+(?=[)#])")
LANGUAGES = {
    ".h": "c",
    ".hpp": "cpp",
    ".f90": "fortran",
    ".txt": "text",
    ".csv": "text",
    "": "text",
}


def on_config(config: Any) -> None:
    """Every page is in the navigation, in the order in which the front page names them."""
    os.environ["COLUMNS"] = "100"  # for the commands' help
    named = LINK.findall((DOCS / "index.md").read_text("utf-8"))
    config.extra["reference"] = {f"reference/{k}.md": v for k, v in reference.pages().items()}
    parts = {}
    for folder, title in PARTS.items():
        found = sorted(f"{folder}/{path.name}" for path in (DOCS / folder).glob("*.md"))
        parts[title] = sorted(found, key=lambda page: [*named, page].index(page))
    parts["Reference"] += [*config.extra["reference"], "architecture.md"]
    config.nav = ["index.md", *({title: pages} for title, pages in parts.items())]


def outside(page: str, target: str) -> Path | None:
    """The file or folder that a link names, if it is in the repository but not in the manual."""
    path = (DOCS / page).parent.joinpath(target).resolve()
    is_outside = path.is_relative_to(ROOT) and not path.is_relative_to(DOCS)
    return path if is_outside and path.exists() else None


def listing_name(path: Path) -> str:
    return f"source/{path.relative_to(ROOT).as_posix().replace('.', '_')}.md"


def listing(path: Path) -> str:
    """A source file as a page, or each of those in a folder."""
    parts = []
    for each in sorted(filter(Path.is_file, path.iterdir())) if path.is_dir() else [path]:
        language = LANGUAGES.get(each.suffix, each.suffix[1:])
        text = each.read_text("utf-8", errors="replace")
        parts.append(f"# {each.relative_to(ROOT).as_posix()}\n\n`````{language}\n{text}\n`````")
    return "\n\n".join(parts)


def on_files(files: Any, config: Any) -> None:
    made = dict(config.extra["reference"])
    made["site.css"] = (HERE / "site.css").read_text("utf-8") + HtmlFormatter().get_style_defs(
        ".highlight"
    )
    for page in files.documentation_pages():
        for target in LINK.findall(page.content_string):
            if path := outside(page.src_uri, target):
                made[listing_name(path)] = listing(path)
    for name, content in made.items():
        files.append(File.generated(config, name, content=content))


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    name = page.file.src_uri

    def within_site(link: re.Match[str]) -> str:
        path = outside(name, link[0])
        folder = posixpath.dirname(name) or "."
        return posixpath.relpath(listing_name(path), folder) if path else link[0]

    return markdown if name.startswith("source/") else LINK.sub(within_site, markdown)
