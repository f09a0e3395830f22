"""Measuring exported drawings, in millimetres of paper."""

import io
import re
import zlib

import numpy as np
import svgelements

POINT = 25.4 / 72


def lines_in_svg(text):
    """The paper's width, and the polylines of each named group."""
    drawing = svgelements.SVG.parse(io.StringIO(text), ppi=25.4)
    layers = {
        group.id: [np.array([tuple(point) for point in own]) for own in group if _is_line(own)]
        for group in drawing.elements()
        if isinstance(group, svgelements.Group)
    }
    return drawing.width, layers


def _is_line(element):
    return isinstance(element, svgelements.Polyline)


def lengths_in_pdf(data):
    """The paper's width, and how wide each stroked path is. Qt turns nothing on a page."""
    width = float(re.search(rb"/MediaBox \[0 0 ([\d.]+)", data)[1]) * POINT
    streams = re.findall(rb"stream\r?\n(x.*?)endstream", data, re.DOTALL)
    words = max((zlib.decompress(stream) for stream in streams), key=lambda s: s.count(b" l\n"))
    words, scales, xs, lengths = words.split(), [POINT], [], []
    for at, word in enumerate(words):
        if word == b"q":
            scales.append(scales[-1])
        elif word == b"Q":
            scales.pop()
        elif word == b"cm":
            scales[-1] *= float(words[at - 6])
        elif word in (b"m", b"l"):
            xs.append(float(words[at - 2]) * scales[-1])
        elif word in (b"S", b"f", b"f*", b"n") and xs:
            lengths += [np.ptp(xs)] * (word == b"S")
            xs = []
    return width, lengths
