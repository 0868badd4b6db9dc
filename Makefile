# Every path here is relative, so the checkout may sit in a folder with spaces.
PYTHON ?= python3
PREFIX ?= $(HOME)/.local
NOTEBOOKS ?= $(wildcard notebooks/*.ipynb)
CONTENTS ?= notebooks

# Go compiles a package again for each set of flags, and Graphviz takes minutes. So all share this set.
GO := CGO_ENABLED=0 GOFLAGS="$$(go env GOFLAGS) -trimpath" go
GO_TEST_FLAGS := -timeout 80m
STATICCHECK := run honnef.co/go/tools/cmd/staticcheck@v0.8.2
PY := .venv/bin/python
PYTEST := $(PY) -m pytest -c kernel/clients/pytest.ini
# The race detector needs a C compiler; without one the tests run plainly.
RACE = $(if $(filter 1,$(shell go env CGO_ENABLED)),-race)

need = @command -v $(1) >/dev/null || { echo "$(1) is missing: install $(2) first." >&2; exit 1; }

define make-venv
	$(call need,$(PYTHON),Python 3.11 or later)
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python is too old: install 3.11 or later first.")'
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || { echo "Python's venv module is missing: install python3-venv first." >&2; exit 1; }
	$(PYTHON) -m venv $(1)
endef

.PHONY: build lab demo install uninstall notebooks animation test test-go test-clients test-long test-browser test-install test-promises lint colours site dist bench clean

build:
	$(call need,go,Go 1.26 or later)
	$(GO) build -o bin/ ./cmd/srl ./cmd/srl-dot

.venv/.jupyter: install/requirements.txt
	$(call make-venv,.venv)
	$(PY) -m pip install --quiet -r $<
	@touch $@

.venv/.tools: install/requirements-dev.txt .venv/.jupyter
	$(PY) -m pip install --quiet -r $<
	@touch $@

# This checkout's kernel comes before one that the user has installed.
lab demo: export JUPYTER_PREFER_ENV_PATH = 1

lab: build .venv/.jupyter
	bin/srl install --prefix .venv
	$(PY) -m jupyterlab --allow-root --ServerApp.root_dir=notebooks --LabApp.default_url=/lab/tree/01-tour.ipynb $(LAB_FLAGS)

demo: build .venv/.jupyter
	bin/srl install --prefix .venv
	$(PY) -m nbconvert --execute --to html --output-dir build notebooks/01-tour.ipynb

# The old programs are removed first, since a running one cannot be overwritten.
install: build
	mkdir -p "$(PREFIX)/bin"
	rm -f "$(PREFIX)/bin/srl" "$(PREFIX)/bin/srl-dot"
	cp bin/srl bin/srl-dot "$(PREFIX)/bin/"
	"$(PREFIX)/bin/srl" install --user

uninstall:
	"$(PREFIX)/bin/srl" uninstall --user
	rm "$(PREFIX)/bin/srl" "$(PREFIX)/bin/srl-dot"
	rm -f "$(PREFIX)/bin/srl-dot.cache"

notebooks: build .venv/.jupyter
	$(PY) kernel/clients/notebooks.py $(NOTEBOOKS)

animation: build
	$(GO) run ./docs/animation bin/srl docs/flow.gif

# Most of the engine's tests run one at a time, so the clients' tests run beside them.
test: build .venv/.tools
	@$(MAKE) --no-print-directory -j2 test-go test-clients

test-go: build
	$(GO) test $(GO_TEST_FLAGS) -short ./...

test-clients: build .venv/.tools
	$(PYTEST) kernel/clients -m "not slow and not browser and not install"

# The race detector makes the engine's tests ten times slower, so it gets those that stop work, keep values or
# run side by side. Packages without tests are left out, to spare compiling Graphviz for it.
test-long: build .venv/.tools
	$(GO) test $(GO_TEST_FLAGS) ./engine
	go test $(GO_TEST_FLAGS) $(RACE) -short ./engine -run 'Limits|Interrupt|Cancel|Kept|Packed|Batches'
	go test $(GO_TEST_FLAGS) $(RACE) $$(go list -f '{{if or .TestGoFiles .XTestGoFiles}}{{.ImportPath}}{{end}}' ./... | grep -v '/engine$$')
	$(PYTEST) kernel/clients -m slow

# Go cannot tell that the result depends on the whole checkout, so it must not be cached.
test-promises:
	$(call need,go,Go 1.26 or later)
	$(call need,git,Git)
	cd .ci/promises && $(GO) test $(GO_TEST_FLAGS) -count=1

kernel/clients/node_modules: kernel/clients/package.json
	$(call need,npm,Node.js)
	cd kernel/clients && npm install --silent --no-package-lock
	@touch $@

test-browser: build site .venv/.tools kernel/clients/node_modules
	$(PYTEST) kernel/clients -m browser

test-install: build .venv/.tools kernel/clients/node_modules
	$(PYTEST) kernel/clients -m install

web/node_modules: web/package.json
	$(call need,npm,Node.js)
	cd web && npm install --silent
	@touch $@

# These files are committed, so that installing needs no Node.js.
BUILT_COLOURS := install/labextension install/python/srl_colours/grammar.json
sum-colours = find $(BUILT_COLOURS) -type f | sort | xargs cksum
build-colours = (cd web && npm run --silent colours >/dev/null)

colours: web/node_modules
	$(GO) test ./kernel/cell -run ColoursKnow -update
	$(build-colours)

lint: .venv/.tools web/node_modules
	$(call need,go,Go 1.26 or later)
	@! gofmt -l $$(git ls-files --cached --others --exclude-standard '*.go') | sed 's/$$/ needs gofmt/' | grep .
	$(GO) vet ./...
	$(GO) vet .ci/promises/replay.go
	GOOS=js GOARCH=wasm $(GO) vet ./kernel/srl-web
	$(GO) $(STATICCHECK) ./...
	cd .ci/promises && $(GO) vet . && $(GO) $(STATICCHECK) .
	$(PY) -m ruff check .
	$(PY) -m ruff format --check .
	$(PY) -m mypy --disallow-untyped-defs --ignore-missing-imports $(wildcard install/*.py install/python/*/*.py bench/*.py) \
		$(filter-out kernel/clients/test_% %/conftest.py,$(wildcard kernel/clients/*.py))
	cd web && npm run --silent lint
	@before=$$($(sum-colours)) && $(build-colours) && test "$$before" = "$$($(sum-colours))" || \
		{ echo "The colours were out of date: run make colours, and commit $(BUILT_COLOURS)." >&2; exit 1; }

build/site-venv/.lite: install/requirements-site.txt
	$(call make-venv,build/site-venv)
	build/site-venv/bin/python -m pip install --quiet -r $<
	@touch $@

site: build/site-venv/.lite web/node_modules
	$(call need,go,Go 1.26 or later)
	build/site-venv/bin/python install/build_site.py "$(CONTENTS)"

dist: .venv/.tools site
	$(call need,go,Go 1.26 or later)
	$(PY) install/dist.py --site build/site $(PLATFORMS)

build/bench-venv/.peers: bench/requirements.txt
	$(call make-venv,build/bench-venv)
	build/bench-venv/bin/python -m pip install --quiet -r $<
	@touch $@

bench: build site build/bench-venv/.peers .venv/.tools
	build/bench-venv/bin/python bench/run.py
	$(PY) bench/kernel.py
	$(PY) bench/browser_kernel.py
	$(PY) bench/sliders.py

clean:
	rm -rf bin build dist .venv kernel/clients/node_modules web/node_modules
