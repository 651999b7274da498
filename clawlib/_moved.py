"""The old names of modules that have moved. Each still imports, as the very same module."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# For each old package and new package, the modules that went from the one to the other.
MOVES = {
    ("clawlib", "clawlib.cli"): "report terminal",
    ("clawlib", "clawlib.solver"): (
        "approximation background branching ilp portfolio progress reductions stars task tightening"
    ),
    ("clawlib.tightening", "clawlib.solver.tightening"): "cuts effort search table",
    ("clawlib.readers", "clawlib.readers.formats"): (
        "dot gml graph6 json_graphs markup metis numbered pajek records"
    ),
    ("clawlib.readers", "clawlib.readers.tables"): "columns edge_lists headers lists matrices",
    ("clawlib.teaching", "clawlib.teaching.chapters"): "flags games hunt printed",
    ("clawlib.teaching", "clawlib.teaching.figures"): (
        "bags drawing hanging layouts picture plotted scripts style svg"
    ),
    ("clawlib.teaching", "clawlib.teaching.widgets"): (
        "controls embed explorer puzzle question stepper typed"
    ),
}
NEW_NAME = {
    f"{old}.{module}": f"{new}.{module}"
    for (old, new), modules in MOVES.items()
    for module in modules.split()
}


class Finder:
    """Python's finder and loader for the old names."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in NEW_NAME else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make its usual blank module, which `exec_module` replaces."""

    def exec_module(self, blank: ModuleType) -> None:
        sys.modules[blank.__name__] = import_module(NEW_NAME[blank.__name__])


def old_attributes(package: str) -> Callable[[str], ModuleType]:
    """Return a ``__getattr__`` for `package`, so that ``clawlib.ilp`` needs no import."""

    def find(name: str) -> ModuleType:
        if f"{package}.{name}" not in NEW_NAME:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    return find


# First, because Python's own finder would load a moved package's modules for a second time.
sys.meta_path.insert(0, Finder())
