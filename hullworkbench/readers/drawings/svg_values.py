"""SVG's lengths, transforms, viewports and styles. What is not understood is a ValueError."""

import re
from xml.etree.ElementTree import Element

import numpy as np

from ...nurbs.arrays import Floats

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
#: In user units, which are CSS pixels until a view box says otherwise.
PIXELS = {"": 1, "px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 96 / 72, "pc": 16}
_RADIANS = {"": np.pi / 180, "deg": np.pi / 180, "rad": 1, "grad": np.pi / 200, "turn": 2 * np.pi}
#: The properties that decide where a curve lies, and whether it shows.
_PROPERTIES = {
    *("display", "visibility", "transform", "transform-origin", "transform-box", "clip-path"),
    *("mask", "d", "x", "y", "cx", "cy", "r", "rx", "ry", "width", "height"),
    *("translate", "rotate", "scale"),
}
_SELECTOR = re.compile(r"(\*|[\w-]*)((?:[.#][\w-]+)*)")


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def numbers(text: str) -> list[float]:
    return [float(value) for value in re.findall(NUMBER, text)]


def amount(text: str, units: dict[str, float]) -> float:
    match = re.fullmatch(rf"\s*({NUMBER})\s*([a-z%]*)\s*", text.lower())
    if not match or match[2] not in units:
        raise ValueError(f"'{text[:40]}' is not understood")
    return float(match[1]) * units[match[2]]


def length(text: str, whole: float) -> float:
    return amount(text, {**PIXELS, "%": whole / 100})


def shift(x: float, y: float) -> Floats:
    return np.array([[1, 0, x], [0, 1, y], [0, 0, 1.0]])


def transform(values: dict[str, str], viewport: Floats) -> Floats:
    """An element's own transform, as an attribute or as CSS spells it."""
    text, matrix = values.get("transform", "none"), np.eye(3)
    for name in values.keys() & {"translate", "rotate", "scale"}:
        raise ValueError(f"the style '{name}' is not understood")
    call = r"(\w+)\s*\(([^)]*)\)"
    if re.sub(call, "", text).strip(", \t\r\n") not in ("", "none"):
        raise ValueError(f"the transform '{text[:40]}' is not understood")
    for name, listed in re.findall(call, text):
        matrix = matrix @ _step(name, re.findall(rf"{NUMBER}[a-z%]*", listed), viewport)
    if "transform-origin" not in values or text == "none":
        return matrix
    if values.get("transform-box", "view-box") != "view-box":
        raise ValueError("the style 'transform-box' is not understood")
    words = [*values["transform-origin"].split(), "center"][:2]
    if words[0] in ("top", "bottom") or words[1] in ("left", "right"):
        words.reverse()
    shares = {"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}
    x, y = (length(shares.get(w, w), size) for w, size in zip(words, viewport, strict=True))
    return shift(x, y) @ matrix @ shift(-x, -y)


def _step(name: str, words: list[str], viewport: Floats) -> Floats:
    step = np.eye(3)
    if name in ("translateX", "translateY", "scaleX", "scaleY"):
        other = "1" if name[0] == "s" else "0"
        name, words = name[:-1], [words[0], other][:: 1 if name[-1] == "X" else -1]
    if name == "matrix":
        step[:2] = np.reshape([*map(float, words)], (3, 2)).T
    elif name == "translate":
        step[: len(words), 2] = [*map(length, words, viewport)]
    elif name == "scale":
        step[[0, 1], [0, 1]] = [amount(words[end], {"": 1, "%": 0.01}) for end in (0, -1)]
    elif name == "rotate":
        angle = amount(words[0], _RADIANS)
        step[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
        step[:2, 2] = (np.eye(2) - step[:2, :2]) @ ([*map(float, words[1:])] or [0, 0])
    elif name in ("skewX", "skewY"):
        step[(0, 1) if name == "skewX" else (1, 0)] = np.tan(amount(words[0], _RADIANS))
    else:
        raise ValueError(f"the transform '{name}' is not understood")
    return step


def into_viewport(element: Element, size: Floats) -> tuple[Floats, Floats]:
    """From the element's view box to a viewport of this size, and the size as seen from within."""
    if not (box := np.array(numbers(element.get("viewBox", "")))).size:
        return np.eye(3), size
    words = element.get("preserveAspectRatio", "xMidYMid").replace("defer", "").split()
    scales, spare = size / box[2:], np.zeros(2)
    if words[0] != "none":
        scales[:] = scales.max() if words[-1] == "slice" else scales.min()
        shares = [("Min", "Mid", "Max").index(words[0][at : at + 3]) / 2 for at in (1, 5)]
        spare = (size - scales * box[2:]) * shares
    return shift(*spare) @ np.diag([*scales, 1]) @ shift(*-box[:2]), box[2:]


class Styles:
    """Attributes, then style sheets by the rank of their selectors, then an element's own style."""

    def __init__(self, root: Element) -> None:
        sheets = (e.text or "" for e in root.iter() if tag_of(e) == "style")
        text = re.sub(r"(?s)/\*.*?\*/", "", " ".join(sheets))
        rules = []
        for block in text.split("}"):
            selectors, _, body = block.rpartition("{")
            for selector in selectors.split(",") if (declared := _declared(body)) else ():
                if not (match := _SELECTOR.fullmatch(selector.strip())):
                    raise ValueError(f"the style for '{selector.strip()[:40]}' is not understood")
                marks = set(re.findall(r"[.#][\w-]+", match[2])) | {match[1]} - {"", "*"}
                rules.append(
                    ((match[2].count("#"), match[2].count("."), len(marks)), marks, declared)
                )
        self._rules = sorted(rules, key=lambda rule: rule[0])

    def of(self, element: Element) -> dict[str, str]:
        own = {tag_of(element), f"#{element.get('id')}"}
        own |= {f".{name}" for name in element.get("class", "").split()}
        values = dict(element.attrib)
        for _, marks, declared in self._rules:
            values |= declared if marks <= own else {}
        return values | _declared(element.get("style", ""))


def _declared(text: str) -> dict[str, str]:
    pairs = (part.replace("!important", "").partition(":") for part in text.split(";"))
    return {name.strip(): value.strip() for name, _, value in pairs if name.strip() in _PROPERTIES}
