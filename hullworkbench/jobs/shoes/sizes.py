"""A model, and what is made of it in one size."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...errors import HullWorkbenchError
from ...kernel.files import Shape
from ...nurbs.curve import Curve
from ...nurbs.drawing import Drawing
from ...shoe.grading import Size, graded, stretch_of
from ...shoe.shoe import Shoe
from ...shoe.tread import Tread
from . import gauge, mould, sole
from .shapes import gauge_shape, sole_shape


@dataclass(frozen=True, eq=False)
class Member:
    """One foot of one size."""

    name: str
    gauge: Curve
    #: Its sole, or else its gauge curve.
    shape: Shape
    #: The lower and the upper, each with its cavity up.
    halves: dict[str, Shape] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    @property
    def shapes(self) -> dict[str, Shape]:
        return {self.name: self.shape, **self.halves}


@dataclass(frozen=True, eq=False)
class Model:
    shoe: Shoe
    fitting: gauge.Fitting
    body: sole.Options | None
    tread: Drawing | None
    moulding: mould.Options

    def members(self, size: Size, both_feet: bool, with_mould: bool) -> list[Member]:
        shoe = graded(self.shoe, size)
        tread = self._tread and self._tread.stretched(*stretch_of(self.shoe, size))
        feet = [(size.name, shoe, tread)]
        if both_feet:
            mirrored = tread and tread.stretched(np.array([1.0, -1]), np.zeros(2))
            feet.append((f"{size.name}, other foot", shoe.other_foot(), mirrored))
        try:
            return [self._member(*foot, with_mould) for foot in feet]
        except HullWorkbenchError as error:
            raise type(error)(f"Size {size.name}: {error}", error.place) from None

    @cached_property
    def _tread(self) -> Tread | None:
        """Laid on the model, so that it grows with the outline."""
        if not self.body or not self.tread:
            return None
        return self.body.laid_tread(sole.Basis.of(self.fitting.fitted(self.shoe), self.tread))

    def _member(self, name: str, shoe: Shoe, tread: Tread | None, with_mould: bool) -> Member:
        fitted = self.fitting.fitted(shoe)
        if not self.body:
            return Member(name, fitted.curve, gauge_shape(fitted))
        made = self.body.made(sole.Basis.of(fitted), tread)
        member = Member(name, fitted.curve, sole_shape(made), warnings=tuple(made.notes))
        if not with_mould:
            return member
        result = mould.run(made, replace(self.moulding, halves=True))
        halves = {
            f"{name}, lower": result.detail.lower,
            f"{name}, upper": result.detail.turned_over(),
        }
        warnings = (*member.warnings, *(f"Size {name}: {text}" for text in result.warnings))
        return replace(member, halves=halves, warnings=warnings)
