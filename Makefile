PYTHON ?= python3
BIN := .venv/bin
PY := $(BIN)/python
READY := .venv/ready

# uv takes seconds where pip takes minutes. But it does not read pip's settings, such as a mirror.
# Where rfc3987-syntax is present, each import of nbformat spends two seconds on its grammar, for a
# format that none of Jupyter's schemas has.
define install
@echo "Installing the packages into .venv."
@($(PY) -m pip install --quiet uv && $(PY) -m uv pip install --compile-bytecode --python $(PY) $(1)) \
  || (echo "uv failed, so pip takes over. That needs a few minutes." && $(PY) -m pip install $(1))
@$(PY) -m pip uninstall --quiet --yes rfc3987-syntax
endef

define HELP
Each command sets up .venv by itself. Pass options as ARGS="...": most take ARGS=--help.

To read and teach
  book      Run every notebook, and build the pages alone in _build/html
  site      Build the whole site, live parts included
  serve     Build that if a source has changed, and serve it on localhost
  lab       Open your own copies of the chapters and labs in JupyterLab
  pdf       Print the book (needs XeLaTeX)
  handout   Zip the students' labs with the library
  marks     Mark a class: ARGS="FOLDER --seed WORD"
  exam      Write a problem sheet and its mark scheme: ARGS="--seed WORD"

To check
  quick     Run the library's tests, in under a minute
  test      Run all tests and notebooks, or some: ARGS="tests/test_cli.py -x"
  lint      Check style, types, complexity and the direction of imports
  proofs    Check the Lean proofs, and compare their programs with the library
  replay    Run the released notebooks (ARGS=released), or today's as a browser would (ARGS=browser)
  mutants   Plant faults, and show that the checks and proofs catch them
  verify    Confirm z3's proofs with cvc5, and try all small graphs (needs nauty)
  bench     Fetch public graphs, and race solve against general solvers

To write
  edit      Open the book's sources in JupyterLab
  outputs   Store the notebooks' outputs afresh
  clean     Remove what was built
endef
export HELP

TOOLS := book site serve pdf handout marks exam outputs replay mutants verify
.PHONY: $(TOOLS) help quick test lint proofs lab edit bench clean

$(TOOLS): $(READY)
	$(PY) -m tools.$@ $(ARGS)

help:
	@echo "$$HELP"

quick: $(READY)
	$(PY) -m pytest -n 2 -q -m "not slow" clawlib tests/library tests/readers $(ARGS)

# The tests start many Pythons, which may be forbidden to store byte code themselves.
# Three workers keep two cores busy while one waits. tests/conftest.py sets the order.
test: $(READY)
	@$(PY) -m compileall -q clawlib tools
	$(PY) -m pytest -n 3 --dist loadscope --no-loadscope-reorder --nbval $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	@over=$$($(BIN)/radon cc --min D --show-complexity clawlib tools benchmarks tests) \
	  && test -z "$$over" || { echo "$$over"; echo "No function's complexity may pass 20."; exit 1; }

proofs: $(READY)
	$(PY) -m tools.lean $(ARGS)

lab: $(READY)
	$(PY) -m tools.workspace $(ARGS)

edit: $(READY)
	$(PY) -m jupyterlab book

bench: $(READY)
	$(call install,-r requirements.txt -e ".[bench]")
	$(PY) -m benchmarks $(ARGS)

clean:
	rm -rf _build build dist proofs/.lake

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(call install,-r requirements.txt)
	touch $@
