"""The words that label something other than a reading, in the languages of common spreadsheets and instruments."""

import re
import unicodedata

SUMMARY = re.compile(
    r"(?:mean|average|avg|ave|median|std\w*|st ?dev\w*|standard (?:dev|err|unc)\w*|sd|s d|sem|rsd|srel|s rel|"
    r"cv|sigma|σ|"
    r"x ?bar|variance|var|uncertainty|sum|total|subtotal|count|min|max|minimum|maximum|range|span|spread|diff|"
    r"mittel\w*|durchschnitt\w*|mw|stabw\w*|standardabw\w*|summe|anzahl|spannweite|varianz|gesamt|"
    r"moyenne|moy|ecart ?type|somme|etendue|mediane|"
    r"media|mediana|promedio|desv\w*|deviazione|dev st\w*|scarto|suma|soma|somma|totale|m[ai][xn]imo|massimo|"
    r"gemiddeld\w*|standaard\w*|medel\w*|middel\w*|gennemsnit|gjennomsnitt|standard ?a[vf]\w*|keski(?:arvo|hajonta)|"
    r"srednia|odchylenie|prumer|priemer|smerodatna|atlag|szoras|ortalama|standart sapma|"
    r"средн\w*|середн\w*|ско|станд\w* откл\w*|сумма|итого|мин|макс|μεσ[οη]\w*|τυπικη)(?!\w)"
    r"|平均|均值|标准[偏差]|標準[偏差]|合[計计]|最[大小]|평균|표준 ?편차"
)
SHORT_SUMMARY = {"n", "s", "x", "u", "x̄"}
METADATA = re.compile(
    r"(?:serial|ser no|s ?n|snr|serien\w*|id|\w+ id|\w+ no|model|type|typ|date|datum|time|zeit|operator|user|version|"
    r"firmware|instrument|balance|nominal|soll\w*|order|job|batch|lot|page|seite|interval|ambient|humidity|room)(?!\w)"
)
NUMBERING = re.compile(
    r"(?:|n|i|no|nr|num|number|index|run|trial|id|sample|probe|serial|lfd nr|\w+ (?:no|nr|id|number))"
)
REMARKS = re.compile(r"(?:comments?|remarks?|notes?|status|bemerkung\w*|kommentar\w*)")
NET = {"N", "NET", "NT", "NETTO", "ST", "S S", "S", "ST NT", "QT"}
UNSTABLE = re.compile(r"(?:US|S ?D|\?|\*)(?: |$)|.* \?(?: |$)")
BALANCE_FAULT = re.compile(r"S +[-+I]|(?:Stat +)?[HL]|E[STL]")


def simplified(label: str) -> str:
    """Lower case, with no accents or punctuation."""
    letters = "".join(char for char in unicodedata.normalize("NFKD", label[:80]) if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", letters).lower()))


def names_summary(label: str) -> bool:
    return bool(SUMMARY.match(simplified(label))) or label.strip(" :=") in SHORT_SUMMARY


def stem(label: str) -> str:
    """What `Sample 1` and `Sample 2` have in common."""
    return " ".join(re.sub(r"[\d:#.)]+", " ", label[:80]).split())
