"""STEP, IGES and BREP files."""

from pathlib import Path

from OCP.BRep import BRep_Builder
from OCP.BRepTools import BRepTools
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader, IGESControl_Writer
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer
from OCP.TopoDS import TopoDS_Shape

from ...errors import InputError
from .topology import Shape, parts

WITH_SOLIDS = 1


def read_shape(path: Path, kind: str) -> Shape:
    shape = TopoDS_Shape()
    if kind == "brep":
        BRepTools.Read_s(shape, str(path), BRep_Builder())
    else:
        reader = STEPControl_Reader() if kind == "step" else IGESControl_Reader()
        if reader.ReadFile(str(path)) == IFSelect_RetDone and reader.TransferRoots():
            shape = reader.OneShape()
    if shape.IsNull() or not parts(shape, "Edge"):
        raise InputError(f"{path.name} holds no geometry that can be read. It may be damaged.")
    return shape


def write_shape(shape: Shape, path: Path, kind: str) -> None:
    if kind == "brep":
        is_written = BRepTools.Write_s(shape, str(path))
    elif kind == "step":
        step = STEPControl_Writer()
        step.Transfer(shape, STEPControl_AsIs)
        is_written = step.Write(str(path)) == IFSelect_RetDone
    else:
        iges = IGESControl_Writer("MM", WITH_SOLIDS)
        is_written = iges.AddShape(shape) and iges.Write(str(path))
    if not is_written:
        raise InputError(f"{path.name} cannot be written.")
