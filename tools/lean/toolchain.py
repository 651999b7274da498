"""Find Lean, or install the pinned version, and run its build tool."""

from __future__ import annotations

import os
import shutil
import subprocess
from functools import cache
from pathlib import Path

from benchmarks import catalogue
from tools.fetch import ROOT, BuildError, run

PROOFS = ROOT / "proofs"
VERSION = (PROOFS / "lean-toolchain").read_text(encoding="utf-8").strip().partition(":v")[2]
NO_LEAN = (
    f"The proofs need Lean {VERSION}, and there is no lake, micromamba or conda on the PATH. "
    "Install elan from https://github.com/leanprover/elan, which fetches that version by itself."
)


@cache
def find_lake() -> Path:
    """Return the `lake` on the PATH, or else the one in the cache, installed now if need be."""
    if found := shutil.which("lake"):
        return Path(found)
    folder = catalogue.cache(f"lean-{VERSION}")
    complete = folder / "complete"  # An installation that was interrupted lacks this file.
    if not complete.exists():
        installer = shutil.which("micromamba") or shutil.which("conda")
        if not installer:
            raise BuildError(NO_LEAN)
        print(f"Installing Lean {VERSION} in {folder}. It takes 4 GB, once.", flush=True)
        shutil.rmtree(folder, ignore_errors=True)
        source = ["--override-channels", "--channel=conda-forge", f"lean4={VERSION}"]
        run("install Lean", installer, "create", "--yes", "--prefix", folder, *source, cwd=ROOT)
        complete.touch()
    return folder / "bin" / "lake"


def lake(*arguments: str, cwd: Path = PROOFS, text: str = "") -> subprocess.CompletedProcess[str]:
    """Run lake with `text` as its input, and capture what it prints."""
    program = find_lake()
    return subprocess.run(
        [program, *arguments],
        cwd=cwd,
        env=os.environ | {"PATH": f"{program.parent}{os.pathsep}{os.environ['PATH']}"},
        input=text,
        capture_output=True,
        encoding="utf-8",
    )


def lake_output(*arguments: str, text: str = "") -> str:
    """Return what lake prints, or raise `BuildError` with it."""
    done = lake(*arguments, text=text)
    if done.returncode:
        raise BuildError(f"{done.stdout}{done.stderr}\nlake {' '.join(arguments)} failed.")
    return done.stdout
