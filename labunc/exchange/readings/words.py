"""The words that label something other than a reading, in the languages of common spreadsheets and instruments."""

import re
import unicodedata
from functools import lru_cache

SUMMARY = re.compile(
    r"(?:mean|average|avg|ave|median|std\w*|st ?dev\w*|standard (?:dev|err|unc)\w*|sd|s d|sem|rsd|srel|s rel|"
    r"cv|sigma|σ|"
    r"x ?bar|variance|var|uncertainty|sum|total(?! run ?out)|subtotal|count|"
    r"min|max|minimum|maximum|range|span|spread|diff|"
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
IDENTIFIERS = re.compile(r"n|i|no|nr|num|number|index|run|trial|id|sample|probe|serial|lfd nr|\w+ (?:no|nr|id|number)")
NUMBERING = re.compile(
    rf"(?:|{IDENTIFIERS.pattern}|j|idx|row|line|item|point|step|test|scan|sweep|"
    r"rec|record|reading|rdg|count|counter|cycle|seq\w*|rep|repe[at]\w*|replicate|obs\w*|meas|measurement|weighing|"
    r"pos|position|part|piece|lp|messung|versuch|lauf|wiederholung|punkt|zeile|essai|mesure|numero|n[ºo]|"
    r"medida|medicion|ensayo|prova|misura|meting|номер|序号|番号|"
    r"(?:\w+ )+(?:no|nr|num|id|number|index|count)|\w+nummer|unnamed \d+)"
)
UNIT_WORDS = r"units?|uom|(?:mass|maß)?einheit(?:en)?|unites?|unidade?s?|unita|eenheid|enhet|单位|単位"
UNIT_COLUMN = re.compile(rf"(?:\w+ ){{0,2}}(?:{UNIT_WORDS})(?: ?\d+| of measure\w*| \w)?")
UNIT_SETTING = re.compile(rf"(?:(?:y|vertical|data|value|reading|measure\w*|display) )?(?:{UNIT_WORDS})")
LABVIEW_UNITS = "y unit label"
DECIMAL_SETTING = re.compile(r"decimal ?(?:separator|mark|symbol|point)|dezimal\w+")
# The columns that a column of units describes, and the columns that it does not.
VALUE = re.compile(
    r"\b(?:val(?:ue|eur|ore?)?s?|readings?|rdg|result|meas(?:ured|urement)?|actual|act|nominal|nom|indicat\w+|"
    r"ref(?:erence)?|dut|uut|dev(?:iation)?|error|(?:upper|lower|out)?tol(?:erance)?|exceed|"
    r"(?:mess|ist|soll|nenn)?wert|ist|soll|abweichung|anzeige|mesure|lectura)\b"
)
BESIDE_READINGS = re.compile(
    r"\b(?:range|bereich|digits|time\w*|zeit|date|datum|seconds|elapsed|x value|index|no|nr|number|id|serial|"
    r"part\w*|channel|kanal|status|alarm|nplc)\b"
)
CHANNEL = re.compile(r"(?:ch|chan|channel|kanal|canal|voie|messstelle)(?: (?:no|nr|id|number|name))?")
CHANNEL_LABEL = re.compile(r"(?:ch|chan|channel|kanal|voie|ain?|adc|sensor) ?\d+")
MEASURED_THING = re.compile(
    r"(?:sensor|fuhler|capteur|sonde|parameter|quantity|messgro(?:ss|ß)e|feature|characteristic|merkmal)(?: id| name)?"
)
FREQUENCY = re.compile(r"\b(?:freq\w*|period\w*)")
FEATURES = re.compile(r"\b(?:features?|characteristics?|dimensions?|elements?|merkmal\w*|caracteristi\w+)\b")
REMARKS = re.compile(r"(?:comments?|remarks?|notes?|status|bemerkung\w*|kommentar\w*)")
NET = {"N", "NET", "NT", "NETTO", "ST", "S S", "S", "ST NT", "QT"}
UNSTABLE = re.compile(r"(?:US|S ?D|\?|\*)(?: |$)|.* \?(?: |$)")
# A balance that prints its sign apart leaves the unit out until the reading is stable.
SIGN_APART = re.compile(r"(?:[NG]#? +)?[-+] +\d+[.,]\d+ *(?P<unit>[mk]?g)?")
BALANCE_FAULT = re.compile(r"S +[-+I]|(?:Stat +)?[HL]|E[STL]")


@lru_cache(maxsize=4096)
def simplified(label: str) -> str:
    """Lower case, with no accents or punctuation."""
    letters = "".join(char for char in unicodedata.normalize("NFKD", label[:80]) if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", letters).lower()))


def names_summary(label: str) -> bool:
    return bool(SUMMARY.match(simplified(label))) or label.strip(" :=") in SHORT_SUMMARY


@lru_cache(maxsize=4096)
def stem(label: str) -> str:
    """What `Sample 1` and `Sample 2` have in common."""
    return " ".join(re.sub(r"[\d:#.)]+", " ", label[:80]).split())
