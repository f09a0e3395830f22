"""Opening a saved document where a package is missing, so that no proxy can be imported.

FreeCAD would print a traceback for each object and drop its proxy, and saving the document would
then leave it dead for good. A placeholder keeps the proxy's name and state, and refuses to work.
"""

import sys
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

import FreeCAD

from .. import hooks
from ..errors import InputError
from ..optional import missing_packages_sentence


class _Placeholder:
    state: Any = None

    def execute(self, item: Any) -> None:
        raise InputError(missing_packages_sentence())

    def dumps(self) -> Any:
        return self.state

    def loads(self, state: Any) -> None:
        self.state = state


class _Importer:
    def find_spec(self, name: str, path: Any, *_: Any) -> ModuleSpec | None:
        if not name.startswith((f"{__package__}.", *hooks.stored_views)):
            return None
        if not any(document.Restoring for document in FreeCAD.listDocuments().values()):
            raise ImportError(missing_packages_sentence())
        # With the true place of the module, since FreeCAD imports only what lies in an add-on.
        if spec := PathFinder.find_spec(name, path):
            spec.loader = self  # type: ignore[assignment]
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        def placeholder(name: str) -> type:
            if not name[0].isupper():
                raise AttributeError(name)
            return type(name, (_Placeholder,), {"__module__": module.__name__})

        vars(module)["__getattr__"] = placeholder


def hold_places() -> None:
    sys.meta_path.insert(0, _Importer())
    FreeCAD.Console.PrintError(f"{missing_packages_sentence()}\n")
