"""The pages of docs/, in the order in which the last section of its index names them."""

from dataclasses import dataclass
from functools import cache

from django.utils.safestring import SafeString

from labunc.manual import links, markdown
from labunc.settings.environment import ASSETS_DIR

FOLDER = ASSETS_DIR / "docs"


@dataclass(frozen=True)
class Page:
    name: str
    sections: list[markdown.Section]
    html: SafeString

    @property
    def title(self) -> str:
        return self.sections[0].title

    def get_absolute_url(self) -> str:
        return links.page_address(self.name)


@cache
def pages() -> dict[str, Page]:
    texts = {path.stem: path.read_text(encoding="utf-8") for path in sorted(FOLDER.glob("*.md"))}
    last_section = texts[links.INDEX].rpartition("\n## ")[2]
    listed = map(links.page_named, markdown.targets(markdown.parse(last_section)))
    return {
        name: Page(name, markdown.sections(markdown.parse(texts[name])), markdown.to_html(texts[name]))
        for name in dict.fromkeys([links.INDEX, *listed, *texts])
        if name in texts
    }
