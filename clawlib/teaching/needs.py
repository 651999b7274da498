"""The cell magic ``%%needs z3``, which skips a cell whose compiled package is missing.

The build puts it on each cell that a chapter tags ``needs-z3``, in the copies for readers. Saved
copies load it by this module's name.
"""

import ast
from importlib.util import find_spec
from typing import Any

from clawlib.teaching.words import listing


def load_ipython_extension(shell: Any) -> None:
    """Register the magic. ``%reload_ext clawlib.teaching.needs`` calls this."""

    def needs(line: str, cell: str) -> object:
        """Run the cell if the named packages are installed, and otherwise say so."""
        if missing := [name for name in line.split() if not find_spec(name)]:
            print(f"Skipped: this cell needs {listing(missing)}. The rest runs without it.")
            return None
        return run(shell, cell)

    shell.register_magic_function(needs, "cell")


def run(shell: Any, cell: str) -> object:
    """Run a cell's code among the notebook's names, and return the value of its last line."""
    name = shell.compile.cache(cell, shell.execution_count)  # A traceback can then quote it.
    code = ast.parse(shell.transform_cell(cell), name)
    last = code.body.pop() if code.body and isinstance(code.body[-1], ast.Expr) else None
    exec(compile(code, name, "exec"), shell.user_ns)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), name, "eval"), shell.user_ns)
    return None
