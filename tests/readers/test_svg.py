"""SVG as its specification says, against svgelements."""

import io

import numpy as np
import pytest
import svgelements
from scipy.spatial import cKDTree

from hullworkbench import InputError
from hullworkbench.kernel.files import load_drawing

SHAPES = (
    '<ellipse cx="130" cy="50" rx="60" ry="25"/>',
    '<rect x="10" y="5" width="80" height="40" rx="9" ry="5"/>',
    '<circle cx="1in" cy="20" r="12pt"/>',
    '<polygon points="1,2 60,5 30,44"/>',
    '<path d="m10 10c20 0 30 20 50 20s9 30-9 9q-9-9-19 0t-9-9a14 9 20 1 1-13-20z"/>',
)
WRAPPERS = (
    '<g transform="rotate(25 10 4) skewX(9)">{}</g>',
    '<g transform="matrix(.9 .1 -.2 1.1 4 5),scale(1.2 .7)">{}</g>',
    '<g style="fill:none;transform:scale(0.9) rotate(12deg)">{}</g>',
    '<svg x="5" y="7" width="270" height="80" viewBox="3 4 300 100">{}</svg>',
    '<svg width="200" height="90" viewBox="0 0 300 100" preserveAspectRatio="xMaxYMin slice">{}</svg>',
    '<defs><g id="a">{}</g></defs><use href="#a" x="9" y="4" transform="scale(.8)"/>',
    '<style>.b{{transform:translate(4px,9px)}}</style><g class="a b">{}</g>',
)


def read(folder, body, page='width="300mm" height="110mm" viewBox="0 0 300 100"'):
    (path := folder / "a.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{body}</svg>'
    )
    return load_drawing(path, "mm"), path.read_text()


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_shapes_lie_where_another_reader_puts_them(wrapper, tmp_path):
    for shape in SHAPES:
        page = 'width="300mm" height="110mm" viewBox="0 0 300 100" preserveAspectRatio="none"'
        drawing, text = read(tmp_path, wrapper.format(shape), page)
        parts = [
            part
            for own in svgelements.SVG.parse(io.StringIO(text)).elements()
            if isinstance(own, svgelements.Shape)
            for part in abs(svgelements.Path(own))[1:]
        ]
        true = np.array([tuple(part.point(t)) for part in parts for t in (0.0, 0.3, 0.8)])
        ours = np.concatenate([c.points(np.linspace(0, 1, 4000))[:, :2] for c in drawing.curves])
        assert cKDTree(ours).query(true * [1, -1] * 25.4 / 96)[0].max() < 0.03


def test_what_is_hidden_is_not_read_and_a_clip_to_the_page_changes_nothing(tmp_path):
    body = (
        '<style>.off{display:none}</style><clipPath id="c"><rect width="300" height="100"/>'
        f'</clipPath><g class="off">{SHAPES[1]}</g><g visibility="hidden">{SHAPES[2]}</g>'
        f'<g clip-path="url(#c)">{SHAPES[0]}</g><text>Size 42</text>'
    )
    drawing = read(tmp_path, body)[0]
    assert drawing.size[:2] == pytest.approx([120, 50])
    assert "text" in drawing.notes[0]


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        ('<g transform="perspective(9)">{}</g>', "perspective"),
        ("<style>g > ellipse{{transform:scale(2)}}</style><g>{}</g>", "g > ellipse"),
        ('<g style="transform:translate(2em)">{}</g>', "2em"),
        ("<hatchpath/>{}", "hatchpath"),
        ('<g mask="url(#m)">{}</g>', "mask"),
        ('<clipPath id="c"><circle r="99"/></clipPath><g clip-path="url(#c)">{}</g>', "clip"),
        ('<use href="other.svg#a"/>{}', "other.svg"),
    ],
)
def test_what_is_not_understood_is_refused(body, complaint, tmp_path):
    with pytest.raises(InputError, match=complaint):
        read(tmp_path, body.format(SHAPES[0]))
