"""The ``clawlib`` command."""

import argparse
import errno
import io
import math
import os
import sys
import traceback
import warnings
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import nullcontext, suppress
from importlib.metadata import PackageNotFoundError, version
from importlib.util import find_spec
from itertools import count, islice
from pathlib import Path

from clawlib.claws import find_claw
from clawlib.cli import report
from clawlib.cli.terminal import in_shell, progress, tell
from clawlib.graphs import Graph
from clawlib.readers import read_decomposition
from clawlib.readers.formats import FORMATS
from clawlib.readers.graph_files import read_each
from clawlib.readers.messages import Options, Question
from clawlib.solution import Solution
from clawlib.solver import METHODS, solve

OK, HAS_CLAW, FAILED, INTERRUPTED, BROKEN_PIPE = 0, 1, 2, 130, 141
PICTURES = (".svg", ".png", ".pdf")
HINT = " (Ctrl-C prints the set)"


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    args = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Any name prints in any locale.
    try:
        return _solve(args) if args.command == "solve" else _check(args)
    except KeyboardInterrupt:
        tell("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes at exit.
        return BROKEN_PIPE
    except OSError as error:
        tell(f"error: {error.filename}: {error.strerror}" if error.filename else f"error: {error}")
    except Question as question:
        tell(f"error: {question.note.render(in_shell)}")
    except (ValueError, ImportError) as error:
        tell(f"error: {error}")
    except MemoryError:
        tell("error: out of memory")
    except Exception:  # Python itself would exit with 1, which means that there is a claw.
        traceback.print_exc()
        tell("error: this is a fault in clawlib, not in the input")
    return FAILED


def _print(result: str) -> None:
    try:
        print(result, flush=True)
    except OSError as error:  # On Windows a closed pipe raises EINVAL: Python's issue 79935.
        if error.errno == errno.EINVAL:
            raise BrokenPipeError from error
        raise


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="clawlib",
        description="Find claws in a graph, and the lightest set of vertices that destroys them.",
        epilog="Exit codes: 0 done, 1 check found a claw, 2 error, 130 interrupted.",
    )
    parser.add_argument("--version", action="version", version=f"clawlib {_version()}")
    parser.set_defaults(weights=None, weight_columns=None)
    file = argparse.ArgumentParser(add_help=False)
    file.add_argument("file", metavar="FILE", help="the graph or graphs, or - for standard input")
    file.add_argument(
        "--format",
        choices=FORMATS,
        metavar="NAME",
        help="the format of FILE, if it is not recognised: %(choices)s",
    )
    file.add_argument(
        "--columns",
        metavar="A,B",
        help="the columns of a table that hold an edge's ends, by name or by number from 1",
    )
    switch = argparse.BooleanOptionalAction
    file.add_argument("--header", action=switch, help="whether a table has a header")
    file.add_argument("--edge-if", metavar="C", help="the column whose 0 marks a row as no edge")
    file.add_argument("--bipartite", action=switch, help="whether the ends are different things")
    file.add_argument("--sheet", metavar="NAME", help="the sheet of an .xlsx workbook")
    file.add_argument("--json", action="store_true", help="print a line of JSON for each graph")
    commands = parser.add_subparsers(dest="command", required=True)
    add = commands.add_parser(
        "solve", parents=[file], help="print a lightest claw-deletion set"
    ).add_argument
    add("--weights", metavar="F", help="a file with a vertex and its weight on each row")
    add("--weight-columns", metavar="A,B", help="the columns of the vertex and of its weight")
    add(
        "--method", choices=METHODS, default="auto", metavar="M", help="%(choices)s (default: auto)"
    )
    add("--td", metavar="F", help="a tree decomposition of the graph, in the PACE .td format")
    add(
        "--time-limit",
        type=_seconds,
        metavar="S",
        help="solve for at most S seconds, and print the best set found",
    )
    add("--plot", metavar="F", help=f"draw the result in F ({', '.join(PICTURES)})")
    commands.add_parser("check", parents=[file], help="print a claw, or say that there is none")
    return parser


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 <= float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"expected a number of seconds, 0 or more, not {text!r}")


def _version() -> str:
    try:
        return version("clawlib")
    except PackageNotFoundError:
        return "(not installed)"


def _graphs(args: argparse.Namespace) -> Iterator[tuple[Graph, str | None]]:
    """Yield each graph as it is read, with its graph6 code if it has one, and tell its notes."""
    piped = args.file == "-"
    file = sys.stdin.buffer if piped else args.file
    graphs = read_each(file, args.weights, **{k: getattr(args, k) for k in Options._fields})
    told: set[str] = set()
    for k in count():
        with nullcontext() if piped or k else progress("reading"):
            if (found := next(graphs, None)) is None:
                return
        G, notes, code = found
        for note in notes:
            if note.message not in told:  # One file of weights may serve many graphs.
                tell(f"{'warning' if note.guess else 'note'}: {note.render(in_shell)}")
                told.add(note.message)
        yield G, code


def _check(args: argparse.Namespace) -> int:
    status, show = OK, report.claw_as_json if args.json else report.claw_as_text
    for k, (G, code) in enumerate(_graphs(args)):
        with progress("looking for a claw") if len(G) > 100 else nullcontext():
            claw = find_claw(G)
        _print(("\n" if k and not args.json else "") + show(G, claw, code))
        status = status if claw is None else HAS_CLAW
    return status


def _solve(args: argparse.Namespace) -> int:
    if args.plot is not None:
        _check_plot(Path(args.plot), [args.file, args.weights, args.td])
    graphs = _graphs(args)
    if args.plot is not None or args.td is not None:
        if len(one := list(islice(graphs, 2))) != 1:
            raise ValueError("--plot and --td need a file of just one graph")
        graphs = iter(one)
    for k, (G, code) in enumerate(graphs):
        if args.plot is not None:
            _check_size(G)
        solution = _solve_one(args, G, code, "\n" if k and not args.json else "")
        if args.plot is not None:  # Last, so that a failure cannot lose the result.
            _plot(G, solution, Path(args.plot))
    return OK


def _solve_one(args: argparse.Namespace, G: Graph, code: str | None, space: str) -> Solution:
    """Print the best set that is found, also if Ctrl-C or a lack of memory ends the search."""
    tree = None if args.td is None else read_decomposition(args.td, G)
    best: deque[Solution] = deque(maxlen=1)
    doing = "solving" if args.time_limit is None else f"solving for at most {args.time_limit:g} s"
    show = report.solution_as_json if args.json else report.solution_as_text
    try:
        with progress(doing, lambda: report.standing(best[0]) if best else "", HINT):
            solution = solve(
                G,
                method=args.method,
                time_limit=args.time_limit,
                decomposition=tree,
                callback=best.append,
            )
    except (KeyboardInterrupt, MemoryError):
        with suppress(BrokenPipeError):  # Ctrl-C also ends a program that reads the output.
            if best:
                _print(space + show(G, best[0], code))
        raise
    _print(space + show(G, solution, code))
    return solution


def _plot(G: Graph, solution: Solution, path: Path) -> None:
    from clawlib.teaching.figures.drawing import draw

    with progress("drawing"), warnings.catch_warnings(record=True) as caught:
        picture = io.BytesIO()
        draw(G, solution).savefig(picture, format=path.suffix[1:].lower())
    path.write_bytes(picture.getvalue())
    for warning in caught[:1]:  # matplotlib repeats itself for each letter that its font lacks.
        tell(f"warning: {path}: {warning.message}")


def _check_size(G: Graph) -> None:
    from clawlib.teaching.figures.layouts import check_size

    try:
        check_size(G)
    except ValueError as error:
        raise ValueError(f"--plot: {error}. To solve it, leave out --plot") from None


def _check_plot(path: Path, inputs: list[str | None]) -> None:
    """Refuse before a long solve what would fail after it."""
    if path.exists() and any(file and file != "-" and path.samefile(file) for file in inputs):
        raise ValueError(f"--plot {path} would overwrite an input")
    if path.suffix.lower() not in PICTURES:
        raise ValueError(f"--plot {path} must end in one of {', '.join(PICTURES)}")
    if not path.parent.is_dir():
        raise ValueError(f"--plot {path}: there is no folder {path.parent}")
    if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        raise ValueError(f"--plot {path} cannot be written")
    if find_spec("matplotlib") is None:
        raise ValueError("--plot needs matplotlib: run python -m pip install matplotlib")
