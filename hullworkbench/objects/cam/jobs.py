"""Making ordinary CAM jobs for a model."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import FreeCAD
import numpy as np
from Path.Main import Job, Stock
from Path.Tool import Controller

from ...errors import InputError
from ...kernel.part.build import vectors
from ...toolpath.finishing import Finishing
from ...toolpath.pieces import UNBOUNDED, Piece, split
from ...toolpath.settings import CLEARANCE_GAP, SAFE_GAP, SETUPS, CutSettings
from ...toolpath.tools import Box, Tool
from ...toolpath.two_sided import DOWEL_DEPTH
from ...units import MM
from ..feature import Document, Object, dress, is_mesh_object, one_step, placed_model
from .blank import ModelFeature, block_for, laid, model_of, workpiece
from .compat import add_tool_bit, choose_post, keeping_the_undo_step, post_processors
from .operations import (
    DowelOperation,
    FinishingOperation,
    MarkingOperation,
    Operation,
    RestOperation,
    RoughingOperation,
    is_operation,
)
from .posting import RAPID, try_post
from .work import area_of

EVERYWHERE = Box(np.full(3, -UNBOUNDED), np.full(3, UNBOUNDED))


def add_jobs(source: Object, settings: CutSettings, boundary: Object | None = None) -> list[Object]:
    """A job for each half or side, or for each piece if the model must be split.

    `source` is a shape or a mesh. The tools' axes stay within the closed curves of `boundary`.
    """
    _require_faces(source, settings)
    if settings.post not in post_processors():
        raise InputError(
            f"FreeCAD has no post-processor '{settings.post}'. "
            f"Choose {', '.join(post_processors())}."
        )
    document = source.Document
    with one_step(document, "Cutting jobs"), _active(document), keeping_the_undo_step():
        pieces = [
            (setup, piece)
            for setup in SETUPS[settings.setup]
            for piece in _pieces(source, setup, settings)
        ]
        # Each new job recomputes the document, so the operations come once all jobs are there.
        jobs = [_add_job(source, setup, piece, settings, boundary) for setup, piece in pieces]
        for job, (_, piece) in zip(jobs, pieces, strict=True):
            _add_operations(job, model_of(job), piece, settings)
        area_of(jobs[0])  # A bad boundary, like a bad post, is named before the long work.
        try_post(jobs[0])
        recompute(jobs)
    return jobs


def _require_faces(source: Object, settings: CutSettings) -> None:
    if is_mesh_object(source) and (settings.faces or settings.marking):
        raise InputError(
            f"{source.Label} is a mesh, which has no faces to choose or to scribe. "
            "Give a boundary, or fit a hull to it first."
        )


def recompute(jobs: list[Object]) -> None:
    """Bring the jobs up to date, and raise the first error of an operation."""
    jobs[0].Document.recompute()
    for job in jobs:
        for item in job.OutListRecursive:
            if is_operation(item) and item.Proxy.failure:
                raise item.Proxy.failure
            if "Invalid" in item.State:
                raise InputError(f"{item.Label} could not be recomputed: {item.getStatusString()}")


def is_job(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), Job.ObjectJob)


@contextmanager
def _active(document: Document) -> Iterator[None]:
    """CAM adds its objects to whichever document is active."""
    before = FreeCAD.ActiveDocument
    FreeCAD.setActiveDocument(document.Name)
    try:
        yield
    finally:
        if before:
            FreeCAD.setActiveDocument(before.Name)


def _pieces(source: Object, setup: str, settings: CutSettings) -> list[Piece]:
    if np.isinf(settings.largest_piece).all():
        return [Piece("", EVERYWHERE, np.empty((0, 2)))]
    shape, _ = laid(placed_model(source), setup, settings.scale, settings.up)
    whole = block_for(shape, setup, EVERYWHERE, settings.margin)
    assert whole
    if settings.is_two_sided and (whole.size > settings.largest_piece).any():
        raise InputError(
            f"With its frame, the block is {MM(*whole.size):.0f}, which is more than the "
            "travel or the stock allows. A part that is cut from two sides is not split."
        )
    return split(
        workpiece(shape),
        whole,
        settings.largest_piece,
        settings.roughing.tool,
        setup == "starboard",
    )


def _add_job(
    source: Object, setup: str, piece: Piece, settings: CutSettings, boundary: Object | None
) -> Object:
    document, name = source.Document, "-".join(filter(None, (setup, piece.name)))
    model = ModelFeature.add_to(
        document,
        f"Model {name}",
        Source=source,
        Scale=settings.scale,
        Setup=setup,
        Margin=tuple(settings.margin),
        Board=settings.board,
        Inset=settings.inset,
        LargestBlock=tuple(np.minimum(settings.largest_piece, UNBOUNDED)),
        WindowLow=tuple(piece.window.low),
        WindowHigh=tuple(piece.window.high),
        Up=tuple(settings.up),
        Origin=settings.origin,
        Faces=list(settings.faces),
        Boundary=boundary,
        Frame=settings.frame,
        TabWidth=settings.tab_size[0],
        TabThickness=settings.tab_size[1],
    )
    job = Job.Create("Job", [model])
    job.Label = name
    choose_post(job, settings.post, settings.inches)
    job.SplitOutput, job.OrderOutputBy = True, "Tool"
    job.SetupSheet.HorizRapid = job.SetupSheet.VertRapid = RAPID / 60
    job.SetupSheet.SafeHeightOffset, job.SetupSheet.ClearanceHeightOffset = SAFE_GAP, CLEARANCE_GAP
    _replace_stock(job, model)
    model.Visibility = False
    return job


def _replace_stock(job: Object, model: Object) -> None:
    """A box that follows the model's block, with the board under it."""
    job.Document.removeObject(job.Stock.Name)
    stock = job.Stock = Stock.CreateBox(job)
    stock.Label = f"Stock {job.Label}"
    for side, axis in zip(("Length", "Width", "Height"), "xyz", strict=True):
        board = f"{model.Name}.Board" if axis == "z" else "0 mm"
        stock.setExpression(side, f"{model.Name}.BlockSize.{axis} + {board}")
        stock.setExpression(f"Placement.Base.{axis}", f"{model.Name}.BlockCorner.{axis} - {board}")
    stock.recompute()


class _Planned(NamedTuple):
    kind: type[Operation]
    #: None for the tool of the operation before.
    tool: Tool | None
    #: The expression of its final depth.
    depth: str
    values: dict[str, Any]


def _add_operations(job: Object, model: Object, piece: Piece, settings: CutSettings) -> None:
    foot = f"{model.Name}.BlockCorner.z"
    floor = f"{model.Name}.Floor" if settings.is_two_sided else foot
    unwanted = list(job.Tools.Group)
    planned: list[_Planned] = []

    def add(kind: type[Operation], tool: Tool | None, depth: str, **values: Any) -> None:
        planned.append(_Planned(kind, tool, depth, values))

    for controller in unwanted:
        _remove_controller(controller)
    roughing = settings.roughing
    if settings.only != "finishing":
        add(
            RoughingOperation,
            roughing.tool,
            floor,
            StepDown=roughing.stepdown,
            Allowance=roughing.allowance,
        )
        if model.Setup == "top":
            add(DowelOperation, None, f"{foot} - {DOWEL_DEPTH} mm", StepDown=roughing.stepdown)
        elif len(piece.dowels):
            holes = np.insert(
                piece.dowels + np.reshape(model.ToWork.A, (4, 4))[:2, 3], 2, 0, axis=1
            )
            add(
                DowelOperation,
                None,
                f"{floor} - 1 mm",
                StepDown=roughing.stepdown,
                Holes=vectors(holes),
            )
    in_board = f"{floor} - OpToolDiameter / 2"

    def add_finishing(kind: type[Operation], finishing: Finishing) -> None:
        add(
            kind,
            finishing.tool,
            in_board,
            StepOver=finishing.stepover,
            Tolerance=finishing.tolerance,
            Undersize=finishing.undersize,
            Direction=finishing.direction,
            FinishDepth=settings.depth_for(finishing.tool),
        )

    if settings.only != "roughing":
        add_finishing(FinishingOperation, settings.finishing)
    if settings.marking:
        add(
            MarkingOperation,
            settings.mark_tool,
            in_board,
            Stations=list(settings.mark_stations),
            Waterlines=list(settings.mark_waterlines),
            MarkDepth=settings.mark_depth,
            Undersize=settings.undersize,
        )
    if settings.rest:
        add_finishing(RestOperation, settings.rest)
    _carry_out(job, planned, settings)


def _carry_out(job: Object, planned: list[_Planned], settings: CutSettings) -> None:
    controllers: list[Object] = []
    items: list[Object] = []
    for kind, tool, _, _ in planned:
        own = _add_controller(job, tool, _TOOL_NUMBERS[kind], settings) if tool else controllers[-1]
        controllers.append(own)
        # Given a choice of tools for a job's first operation, CAM asks the user. The others wait
        # for all the tools, since making one can recompute the document.
        items = items or [_add_operation(job, planned[0], [])]
    for plan in planned[1:]:
        items.append(_add_operation(job, plan, items))
    for item, controller in zip(items, controllers, strict=True):
        item.ToolController = controller
        item.OpToolDiameter = controller.Tool.Diameter


def _add_operation(job: Object, plan: _Planned, earlier: list[Object]) -> Object:
    item = job.Document.addObject("Path::FeaturePython", plan.kind.NAME)
    item.Proxy = plan.kind(item, plan.kind.NAME, job)
    item.setExpression("FinalDepth", plan.depth)
    # CAM's own start depth differs between its versions.
    item.setExpression("StartDepth", "OpStockZMax")
    for name, value in plan.values.items():
        item.setExpression(name, None)
        setattr(item, name, value)
    if hasattr(item, "After"):
        item.After = [one for one in earlier if not hasattr(one, "MarkDepth")]
    dress(item)
    return item


_TOOL_NUMBERS = {RoughingOperation: 1, FinishingOperation: 2, MarkingOperation: 3, RestOperation: 4}


def _add_controller(job: Object, tool: Tool, number: int, settings: CutSettings) -> Object:
    controller = Controller.Create(
        f"T{number} {tool.name}", add_tool_bit(job.Document, tool), number
    )
    job.Proxy.addToolController(controller)
    controller.HorizFeed, controller.VertFeed = settings.feed / 60, settings.plunge_feed / 60
    controller.SpindleSpeed, controller.SpindleDir = settings.spindle, "Forward"
    return controller


def _remove_controller(controller: Object) -> None:
    # FreeCAD 26.3 goes on following a removed object's expressions, and crashes.
    for name, _ in controller.ExpressionEngine:
        controller.setExpression(name, None)
    controller.Proxy.onDelete(controller)
    controller.Document.removeObject(controller.Name)
