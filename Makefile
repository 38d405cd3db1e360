PYTHON ?= python3
VENV ?= .venv
FUZZ_SECONDS ?= 600
BIN := $(VENV)/bin
# Tests start many processes. Without cached bytecode, each would compile the packages anew.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n auto --dist worksteal

.PHONY: demo test test-slow lint benchmark fuzz mutate
.DELETE_ON_ERROR:

demo: $(VENV)/.base
	$(BIN)/matfact factor -e 'x - x*y*x' --field 'GF(7)' -o demo.cert
	$(BIN)/matfact-verify demo.cert

test: $(VENV)/.test
	MATFACT_TESTS=$${MATFACT_TESTS:-quick} $(PYTEST) -m 'not slow'

test-slow: $(VENV)/.test
	$(PYTEST) -m 'slow or hypothesis'

lint: $(VENV)/.test $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

fuzz: $(VENV)/.fuzz
	$(BIN)/python -m tests.fuzz certificate $(FUZZ_SECONDS)
	$(BIN)/python -m tests.fuzz polynomial $(FUZZ_SECONDS)
	$(BIN)/python -m tests.fuzz strict $(FUZZ_SECONDS)
	$(BIN)/python -m tests.fuzz lenient $(FUZZ_SECONDS)
	$(BIN)/python -m tests.fuzz module $(FUZZ_SECONDS)
	$(BIN)/python -m tests.fuzz strict_module $(FUZZ_SECONDS)

mutate: $(VENV)/.mutation
	$(BIN)/python -m tests.mutation.run $(ARGS)

benchmark: $(VENV)/.base
	$(BIN)/python -m benchmarks $(ARGS)

$(VENV)/.base: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "matfact needs Python 3.11 or newer: set PYTHON")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	@touch $@

# .venv/.test installs the extra [test], and so on.
$(VENV)/.%: $(VENV)/.base
	$(BIN)/pip install --quiet --editable '.[$*]'
	@touch $@
