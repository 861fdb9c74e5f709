"""What must be decided about a certificate's pages before they are laid out."""

from dataclasses import dataclass

from labunc.certificates.document.wording import Wording

# The lines of the lab's and the customer's own text that a cover takes in its usual type, and the signs in a line.
_COVER_LINES = {"A4": 16, "Letter": 13}
_COVER_WIDTH = 65
_REASON_LINES = 5


@dataclass(frozen=True)
class Layout:
    wording: Wording

    @property
    def reason_on_cover(self) -> str:
        """A long reason for an amendment stands with the changes instead."""
        amends = self.wording.content["amends"]
        return amends["reason"] if amends and _lines(amends["reason"]) <= _REASON_LINES else ""

    @property
    def cover_is_full(self) -> bool:
        """Whether it needs smaller type to stay on one page."""
        content = self.wording.content
        lab, item, customer = content["lab"], content["item"], content["customer"]
        texts = [
            *(lab["name"], lab["address"], customer["name"], customer["address"], *self.wording.customer_contact),
            *(item["description"], item["manufacturer"], item["model"], item["serial_number"], item["asset_number"]),
            *(content["reference"], content["work"]["due_on"] or "", content["work"]["performed_by"]),
            f"Amendment\n\n{self.reason_on_cover}" if content["amends"] else "",
            self.wording.omitted,
        ]
        verdicts = (f"{each.stage}: {each.badge.text} {each.extent}" for each in self.wording.conformity.verdicts)
        wrapped = sum(_lines(text) - 1 for text in verdicts)
        return sum(map(_lines, texts)) + wrapped > _COVER_LINES[lab["paper"]]


def _lines(text: str) -> int:
    return sum(1 + len(line) // _COVER_WIDTH for line in text.splitlines())
