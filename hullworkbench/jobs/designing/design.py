"""A hull from main dimensions and coefficients alone."""

from dataclasses import dataclass

from ...designing.design import CARGO, KINDS, ROUND_BILGE, SHIP_BLOCK, estimated, forms_of
from ...designing.form import Dimensions, Form, Moves
from ...designing.targets import Targets, meet
from ...errors import InputError
from ...floating.closing.envelope import Envelope
from ...floating.hydrostatics import Hydrostatics, hydrostatics_of
from ...hull.lines.fairness import fairness_of
from ...kernel import kernel
from ...kernel.files import SHAPE_OUTPUTS, Shape
from ...nurbs.arrays import Floats
from ...nurbs.patch import Patch
from ...progress import report
from .. import kinds
from ..job import Inputs, Job, Result
from ..options import option
from ..shapes import envelope_of
from .measures import DEFLECTION, described

_NAMES = dict(zip(KINDS, ("Cargo ship", "Round-bilge boat", "Hard-chine boat"), strict=True))


@dataclass(frozen=True, kw_only=True)
class NoFiles:
    def read(self) -> Inputs:
        return Inputs(({},))


@dataclass(frozen=True, kw_only=True)
class Options:
    kind: str | None = option(
        kinds.choice(_NAMES, "By its fullness"), "Kind",
        "By default, a cargo ship from a block coefficient of 0.56, and else a round-bilge boat",
    )  # fmt: skip
    length: float = option(kinds.METRES, "Length", "Over all, from x = 0", is_required=True)
    beam: float = option(kinds.METRES, "Beam", "Over all", is_required=True)
    depth: float = option(kinds.METRES, "Depth", "From the keel to the deck", is_required=True)
    draft: float = option(
        kinds.METRES, "Design draft", "At which the coefficient and the centre hold",
        is_required=True,
    )  # fmt: skip
    block: float = option(
        kinds.NUMBER, "Block coefficient", "On the length and the beam of the waterline",
        is_required=True,
    )  # fmt: skip
    lcb: float | None = option(
        kinds.POSITION, "Centre of buoyancy x", "By default, where it falls with both ends alike"
    )
    bulb: bool = option(
        kinds.FLAG, "Bulbous bow", "Give a cargo ship a bulb", False,
        applies=lambda options: options.bulb or kind_of(options) == CARGO,
    )  # fmt: skip


def kind_of(options: Options) -> str:
    is_ship = options.bulb or (options.block or 0) >= SHIP_BLOCK
    return options.kind or (CARGO if is_ship else ROUND_BILGE)


def run(moves: Moves, options: Options) -> Result:
    """`moves` are the user's changes to its curves."""
    # A document holds a size of zero as none.
    sizes = (own or 0.0 for own in (options.length, options.beam, options.depth, options.draft))
    size, kind = Dimensions(*sizes), kind_of(options)
    forms = forms_of(kind, size, moves, options.bulb)

    def build(fullness: Floats) -> tuple[tuple[Form, Shape, Envelope], Hydrostatics]:
        report("Measuring the new hull", 0.5)
        form = forms(fullness)
        envelope = envelope_of(solid := kernel().make_solid(form.skin()), DEFLECTION)
        return (form, solid, envelope), hydrostatics_of(envelope, size.draft)

    (form, solid, envelope), found = meet(
        Targets(options.block or 0.0, options.lcb, size.length),
        lambda fullness: estimated(forms(fullness), size.draft),
        build,
    )
    if fixed := set(moves) - set(form.editable):
        raise InputError(
            f"In this kind of hull, {', '.join(sorted(fixed))} cannot be changed. Move the poles "
            f"of {', '.join(form.editable)}."
        )
    lines, figures = described(envelope, found, fairness_of([*map(Patch, form.surfaces)]))
    lines.append(f"It is a {_NAMES[kind].lower()}, with its bow at +x.")
    warnings = [f"No kind is given, so it is a {_NAMES[kind].lower()}. For another, give --kind."]
    warnings *= not options.kind
    if (
        abs(envelope.high - envelope.low - [size.length, size.beam, size.depth]).max()
        > envelope.gap
    ):
        warnings.append(f"The changes to its curves have changed its size. {lines[0]}")
    return Result(lines, {**figures, "kind": kind}, warnings, detail=form, shape=lambda: solid)


JOB = Job(
    "design", "make a hull from its main dimensions and coefficients", NoFiles, Options, run,
    SHAPE_OUTPUTS, "The solid, or a document with its curves to edit",
)  # fmt: skip
