"""The words of the trade, as patterns. Those of other languages follow the English."""

import re

UNITS = {
    "mm": r"mm|millimet(?:er|re)s?|mil[ií]metros?",
    "cm": r"cm|centimet(?:er|re)s?|cent[ií]metros?",
    "m": r"m|met(?:er|re)s?|metros?|mètres?",
    "ft": r"ft|feet|foot",
    "in": r"inch(?:es)?|ins|in(?=\s*(?:[)\].,;]|$))",
}
#: What is measured along x, y and z.
QUANTITIES = (
    r"x|length|lengths|long\w*|dist\w*|pos|positions?|locations?|fore\W?(?:and\W?)?aft|abstand",
    r"y|(?:half|1/2|semi)\W?(?:breadths?|beams?|widths?|ord\w*|b)|breadths?|widths?|beam|h\W?b|"
    r"b/2|transverse|(?:halb|halbe )?breiten?|(?:semi\W?)?mangas?|meias?\W?bocas?|"
    r"(?:demi\W?)?largeurs?|(?:halve )?breedtes?|반폭",
    r"z|heights?|hts?|hgt|elev\w*|vert\w*|dra(?:f|ugh)ts?|levels?|depths?|"
    r"h(?:ö|oe)hen?|alturas?|hauteurs?|hoogtes?|tiefgang|calado|높이",
)
STATION = (
    r"stations?|stns?|sta|st|sections?|sect?|ord|ordinates?|mou?lds?|forms?|"
    r"balizas?|secci(?:ón|on|ones)|estaci(?:ón|on|ones)|couples?|gading|스테이션"
)
FRAME = r"frames?|frs?|frm|spant(?:en)?|spt|cuadernas?"
DESIGN_WATERLINE = r"[dlc]\.?w\.?l|kwl|(?:design|load|datum) (?:water\W?line|wl)"
WATERLINE = (
    rf"{DESIGN_WATERLINE}|water\W?(?:lines?|planes?)|w[./]?ls?|wp|wasserlinien?|waterlijn(?:en)?|"
    r"linhas? d\W?\w?\W?[aá]gua|l[ií]neas? de agua|lignes? d\Weau|수선"
)
BUTTOCK = r"butt(?:ock)?s?|btks?|but|bow ?lines?|(?:längs)?schnitte?"
DIAGONAL = r"diag\w*|senten?"
BASE = r"b[./]?l|base\W?(?:line)?|basis"
TOP = r"sheer\w*|gunwale|gunnel|deck|dk|bulwark|rail|forecastle|fo'?c'?s'?le|poop"
#: Lines that lie on the centreplane, unless they are given a half breadth.
CENTRELINE = r"keel|kiel|profile|fair\W?body|canoe\W?body|cent(?:re|er)\W?line|c\.?l|contour"
BOTTOM = rf"{CENTRELINE}|bottom|rabbet|rebate|(?:half\W?)?siding|fob"
HULL_LINE = rf"{TOP}|{BOTTOM}|chines?|knuckles?|bilge|garboard|plank|strake|lap|tangent|tunnel"
#: Curves that a table gives with the hull, though they do not lie on its shell.
FITTING = (
    r"skeg|coaming|cabin|house|crown|camber|rudder|fin|sole|seat|riser|thwart|shaft|ballast|"
    r"(?:deck|dk)\W*(?:at|@|on)?\W*(?:cent\w+|c[./]?l)"
)
END = (
    r"stem\w*|bow|stern\w*|post|transom|(?:fore|forward|fwd|aft|after) (?:end\w*|profile|contour)|"
    r"\w*steven|spiegel"
)
#: Which of the ends are at the bow.
FORE_END = r"stem\w*|bow|fore|forward (?:end\w*|profile|contour)|fwd|voo?r\w*steven"
PERPENDICULAR = r"[af]\.?p|(?:aft|after|fore|forward|fwd) perp\w*"
MIDSHIPS = r"a?mid\W?ships?|mid|\u2297"
#: What a student works out beside the offsets.
SUM = (
    r"totals?|sums?|\u03c3|\u2211|mean|average|avg|areas?|sar|csa|s\.?m|simpson\w*|mult\w*|factors?|"
    r"prod\w*|f ?\(\w+\)|func\w*|levers?|arms?|moments?|volumes?|vol|displ\w*|girths?|check\w*|"
    r"max\w*|min|cubes?|cubed|coeff\w*|bonjean|summe|fläche|área"
)
SPACING = r"spac\w*|apart|intervals?|every|steps?|pitch|\w+abstand"
PARTICULAR = r"lbp|lpp|loa|^[lb](?= ?=)|^(?:length|breadth|beam|depth)(?=\D*\d)"
DOWN = r"below|down\w*|under|beneath|unter"
FILLER = (
    r"of|at|the|to|and|in|on|for|from|above|over|out|up|off|no|nr|number|numbers|line|lines|half|"
    r"full|mou?lded|mld|offsets?|table|values?|eighths?|measured|all|are|is|axis|name|coord\w*"
)


def word(words: str) -> str:
    return rf"(?<![^\W\d_])(?:{words})(?![^\W\d_])"


def has_word(words: str, text: str) -> bool:
    return bool(re.search(word(words), text.lower()))


def unit_in_heading(text: str) -> str | None:
    return next((unit for unit, words in UNITS.items() if has_word(words, text)), None)
