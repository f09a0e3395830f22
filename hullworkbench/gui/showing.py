"""Opening a trade's example in a document of its own."""

from importlib import import_module

import FreeCAD
import FreeCADGui

from ..errors import HullWorkbenchError
from ..parallel import one_blas_thread
from ..progress import Stopped
from .progress_dialog import showing_progress
from .start import Trade, start_panel


def open_example(trade: Trade) -> None:
    start_panel().hide()
    document = FreeCAD.newDocument(trade.name.title())
    try:
        with showing_progress(trade.title):
            # Within the progress, since loading scipy can take seconds.
            showcase = import_module("..objects.showcase", __package__)
            with one_blas_thread():
                item = getattr(showcase, trade.name)(document)
    except HullWorkbenchError as error:
        FreeCAD.closeDocument(document.Name)
        if not isinstance(error, Stopped):
            FreeCAD.Console.PrintError(f"{trade.title}: {error}\n")
        start_panel().show()
        return
    from . import framing
    from .notice import notice
    from .views import unfold_in_tree

    document.clearUndos()
    FreeCADGui.Selection.clearSelection()
    notice().tell_of(item, trade.advice)
    # Their advice names what lies under these.
    for own in filter(None, map(document.getObject, ("Hull", "Flotation", "Mould"))):
        unfold_in_tree(own)
    framing.bring_model_forward(document)
    # The view has its final size only once the docks have been laid out.
    FreeCADGui.updateGui()
    is_afloat = trade.name in ("ship", "boat", "network", "plates")
    framing.fit_view(document, framing.FROM_THE_BOW if is_afloat else framing.FROM_ABOVE)
