"""Gauge curves, soles, moulds and size runs."""

from functools import partial

from ...errors import InputError
from ...formats.size_table import read_sizes
from ...kernel.files import Shape
from ...kernel.shoes import gauge_shape, load_shoe, save_sizes, size_shapes, sole_shape
from ...objects.feature import add_shape, as_links
from ...objects.shoes import (
    GaugeFeature,
    MouldFeature,
    SoleFeature,
    add_gauge,
    gauge_on,
    is_gauge,
    is_sole,
    shoe_of,
    sole_on,
)
from ...objects.spreadsheets import add_spreadsheet
from ...shoe.drawings import Shoe
from ...shoe.gauge import METHODS, TOLERANCE
from ...shoe.grading import SYSTEMS, measures, size_run
from ...units import parse_length, parse_lengths, parse_sizes
from .. import fields
from ..fields import Field
from ..panel import Outcome, Panel, Values, given, is_curve
from ..text import tr

DRAWINGS = "*.dxf *.svg *.csv *.dfm *.step *.igs"
in_millimetres = partial(parse_lengths, default_unit="mm")


class Gauge(Panel):
    BASIC = ("top", "side", "outer", "length", "other_foot")

    def make_fields(self) -> dict[str, Field]:
        return {
            "top": fields.file_to_open(tr("Top outline"), DRAWINGS),
            "side": fields.file_to_open(tr("Side or inner profile"), DRAWINGS),
            "outer": fields.file_to_open(tr("Outer profile (optional)"), DRAWINGS),
            "length": fields.length(
                tr("Length"), tip=tr("For a drawing with no unit, or an upright one")
            ),
            "other_foot": fields.check(tr("The other foot")),
            "top_layer": fields.text(tr("Layer of the outline")),
            "side_layer": fields.text(tr("Layer of the profile")),
            "outer_layer": fields.text(tr("Layer of the outer profile")),
            "inner_side": fields.choice(tr("Inner side"), [1, -1], ["+y", "-y"]),
            "smoothing": fields.length(
                tr("Smoothing"), tip=tr("How far traced points may be moved")
            ),
            "tolerance": fields.length(tr("Tolerance"), TOLERANCE, keep_zero=True),
            "method": fields.choice(tr("Method"), METHODS),
            "base": fields.check(tr("Show the base surface")),
        }

    def run(self, values: Values) -> Outcome:
        options = {
            "OtherFoot": values["other_foot"],
            "Tolerance": values["tolerance"],
            "Method": values["method"],
            "ShowBase": values["base"],
        }
        what = tr("Choose the files, or select the outline and then one or two profiles.")
        if values["top"] and values["side"]:
            layers = values["top_layer"], values["side_layer"], values["outer_layer"]
            shoe = load_shoe(
                values["top"],
                values["side"],
                values["outer"],
                layers=layers,
                **given(values, "inner_side", "length", "smoothing"),
            )
            item, notes = add_gauge(self.document, shoe, **options), list(shoe.notes)
        else:
            links = as_links(self.selected_edges(what))
            if len(links) not in (2, 3):
                raise InputError(what)
            options.update(
                {name: [link] for name, link in zip(("Top", "Inner", "Outer"), links, strict=False)}
            )
            side = "+y" if values["inner_side"] > 0 else "-y"
            item, notes = (
                GaugeFeature.add_to(
                    self.document,
                    None,
                    InnerSide=side,
                    Length=values["length"],
                    Smoothing=values["smoothing"],
                    **options,
                ),
                [],
            )
        return Outcome(item.Proxy.result.summary(), notes + item.Warnings)


class Sole(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "thickness": fields.text(
                tr("Thickness"), in_millimetres, "20,10", tr("in mm, from heel to toe")
            ),
            "draft": fields.length(
                tr("Draft angle"),
                3,
                tr("Positive makes the sole narrower below"),
                keep_zero=True,
                unit="deg",
            ),
        }

    def run(self, values: Values) -> Outcome:
        curves = self.selected(
            lambda item: is_gauge(item) or is_curve(item),
            tr("Select a gauge curve, or an upper and a lower one."),
        )
        upper, *lower = sorted(curves[:2], key=lambda item: -item.Shape.Edges[0].CenterOfMass.z)
        item = SoleFeature.add_to(
            self.document,
            None,
            Upper=upper,
            Lower=lower[0] if lower else None,
            Thickness=list(values["thickness"] or ()),
            Draft=values["draft"],
        )
        for drawing in upper.OutList:
            self.hide(drawing)
        return Outcome(item.Proxy.result.summary())


class Mould(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "shrinkage": fields.number(tr("Shrinkage (%)"), 1.5, 2),
            "wall": fields.length(tr("Wall"), 15, keep_zero=True),
        }

    def run(self, values: Values) -> Outcome:
        sole = self.selected(is_sole, tr("Select a sole."))[0]
        item = MouldFeature.add_to(
            self.document, None, Sole=sole, Shrinkage=values["shrinkage"], Wall=values["wall"]
        )
        self.hide(sole)
        return Outcome(item.Proxy.result.summary(), item.Warnings)


class Grade(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "system": fields.choice(
                tr("System"), list(SYSTEMS), [tr("Paris points"), "UK", "US", "Mondopoint"]
            ),
            "size": fields.number(tr("The model's size"), 38, 1),
            "sizes": fields.text(tr("Sizes"), parse_sizes, "36:42:1"),
            "width_step": fields.text(
                tr("Width per size"),
                partial(parse_length, default_unit="mm"),
                hint=tr("a fifth of the length's step"),
            ),
            "heel_step": fields.length(tr("Heel height per size")),
            "toe_step": fields.length(tr("Toe spring per size")),
            "table": fields.file_to_open(tr("Or a table of sizes"), "*.csv"),
            "folder": fields.folder(tr("Write sizes to")),
        }

    def run(self, values: Values) -> Outcome:
        item = self.selected(
            lambda item: is_gauge(item) or is_sole(item), tr("Select a gauge curve or a sole.")
        )[0]
        gauge, folder = item.Upper if is_sole(item) else item, values["folder"]
        if not is_gauge(gauge) or getattr(item, "Lower", None):
            raise InputError(
                tr("A size run needs a gauge curve, or a sole on one with a thickness.")
            )
        shoe = shoe_of(gauge)
        steps = given(values, "system", "width_step", "heel_step", "toe_step")
        sizes = (
            read_sizes(values["table"], measures(shoe))
            if values["table"]
            else size_run(values["size"] or 0, values["sizes"] or (), **steps)
        )

        def build(size: Shoe) -> Shape:
            fitted = gauge_on(size, gauge)
            return sole_shape(sole_on(fitted.curve, item)) if is_sole(item) else gauge_shape(fitted)

        shapes, rows = size_shapes(shoe, sizes, build)
        group = self.document.addObject("App::DocumentObjectGroup", "Sizes")
        group.Label = tr("Size run")
        for row, (name, shape) in enumerate(shapes.items(), 1):
            group.addObject(
                size := add_shape(self.document, shape, tr("Size {name}").format(name=name))
            )
            size.Placement.Base.y = 1.3 * row * measures(shoe)[1]
            size.purgeTouched()
        add_spreadsheet(self.document, tr("Size table"), rows)
        return Outcome(
            [tr("{count} sizes.").format(count=len(sizes))],
            save=folder and (lambda: save_sizes(shapes, rows, folder)),
        )
