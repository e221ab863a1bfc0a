PYTHON ?= python3
VENV ?= .venv
BUILD ?= build
BIN := $(VENV)/bin
CYCLOGEAR ?= $(BIN)/cyclogear
# What must exist before cyclogear runs. Give INSTALLED= to use a CYCLOGEAR from elsewhere.
INSTALLED ?= $(VENV)/.installed
SOURCES := $(shell find cyclogear -type f -not -path '*/__pycache__/*')

.PHONY: demo lint test quick mutants examples pictures bench bench-peers fault-search lowest cad stub clean
.DELETE_ON_ERROR:

demo: $(INSTALLED)
	$(CYCLOGEAR) pair 16 6 -o $(BUILD)/demo/ --format stl --format svg --format dxf --format scad --format html

lint: $(VENV)/.test-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test: lint
	$(BIN)/pytest -n auto --dist worksteal

# The unit tests, and one build of each command.
QUICK := tests/checks tests/curves tests/gears tests/hardware tests/inputs tests/model tests/sizing/test_policy.py tests/strength \
	$(addprefix tests/housings/coaxial/,test_face.py test_rating.py test_stage.py) \
	tests/stages/cycloidal/analysis tests/commands/test_every_command.py \
	$(wildcard tests/*/*/test_published.py tests/commands/*/test_rating.py tests/stages/*/test_rating.py)

quick: lint
	$(BIN)/pytest -n auto --dist worksteal $(QUICK)

mutants: $(VENV)/.mutation-tools
	$(BIN)/python -m benchmarks.mutants $(MODULES)

NEW_ENOUGH := import sys; sys.version_info >= (3, 11) or sys.exit("cyclogear needs Python 3.11 or later, and this is " \
	+ sys.version.split()[0] + ". Name a newer one: make PYTHON=python3.12")

# A folder that an older Python left behind is cleared, since venv would keep that Python in it.
$(VENV)/.installed: pyproject.toml
	@$(PYTHON) -c '$(NEW_ENOUGH)'
	$(PYTHON) -m venv $$(test -f $(VENV)/pyvenv.cfg && ! $(BIN)/python -c '$(NEW_ENOUGH)' 2>/dev/null && echo --clear) $(VENV)
	$(BIN)/pip install --quiet --editable .
	$(BIN)/python -m compileall -q cyclogear
	touch $@

$(VENV)/.test-tools: $(VENV)/.installed
	$(BIN)/pip install --quiet --editable '.[step,test]'
	touch $@

$(VENV)/.mutation-tools: $(VENV)/.installed
	$(BIN)/pip install --quiet --editable '.[mutants]'
	touch $@

# A design file makes many files, so its report stands for them all. It appears only once they are complete.
examples: $(patsubst examples/%.toml,$(BUILD)/examples/%.json,$(wildcard examples/*.toml))

$(BUILD)/examples/%.json: examples/%.toml $(SOURCES) $(INSTALLED)
	@mkdir -p $(@D)
	$(CYCLOGEAR) build $< -o $(@D)/ --json > $@.part
	@$(PYTHON) -c '$(DEPENDENCIES)' $@ < $@.part > $(@:.json=.d)
	@mv $@.part $@

# A report depends on the files that it lists, so a missing one is made again.
DEPENDENCIES := import json, sys; \
	files = " ".join(file for design in json.load(sys.stdin)["designs"] for file in design["files"]); \
	print(f"{sys.argv[1]}: {files}\n{files}:")
-include $(wildcard $(BUILD)/examples/*.d)

pictures: $(VENV)/.test-tools
	@mkdir -p docs/pictures
	$(CYCLOGEAR) pair 16 6 --animate -q -o docs/pictures/pair.svg
	$(CYCLOGEAR) cycloid-drive 11 --diameter 80 --discs 1 --animate -q -o docs/pictures/drive.svg
	$(CYCLOGEAR) mechanism hypocycloid 3 --animate -q -o docs/pictures/mechanism.svg
	$(CYCLOGEAR) pair 16 8 --animate -q -o docs/pictures/radial.svg
	$(CYCLOGEAR) pair 24 18 --profile involute --animate -q -o docs/pictures/involute.svg
	$(CYCLOGEAR) pair 16 12 --rolling-diameter 8 --animate -q -o docs/pictures/rolling.svg
	$(CYCLOGEAR) pair 16 12 --rolling-diameter 14 --coast-rolling-diameter 4.5 --animate -q -o docs/pictures/asymmetric.svg
	$(CYCLOGEAR) pair 30 14 --internal --animate -q -o docs/pictures/internal.svg
	$(CYCLOGEAR) pair 8 12 --rack --animate -q -o docs/pictures/rack.svg
	$(CYCLOGEAR) pair 24 8 --profile clock --bore 3 --animate -q -o docs/pictures/clock.svg
	$(CYCLOGEAR) pair 24 8 --profile lantern --bore 3 --animate -q -o docs/pictures/lantern.svg
	$(CYCLOGEAR) pair 48 8 --profile clock --spokes 5 --spoke-style curved --bore 3 --animate -q -o docs/pictures/spokes.svg
	$(BIN)/python -m docs.pictures.exploded > docs/pictures/exploded.png
	$(BIN)/python docs/pictures/section.py > docs/pictures/section.svg

bench: $(VENV)/.test-tools
	$(BIN)/python -m compileall -q cyclogear
	$(BIN)/python -m benchmarks.speed $(BENCH_FLAGS)

# The peers pin different builds of one CAD kernel, so each gets an environment of its own.
bench-peers: .venv-peers/py-gearworks/.installed .venv-peers/cycloidgen/.installed
	$(MAKE) bench BENCH_FLAGS=--peers=.venv-peers

.venv-peers/%/.installed:
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet $*
	touch $@

fault-search: $(INSTALLED)
	$(BIN)/python -m benchmarks.fault_search
	$(BIN)/python -m benchmarks.laws

# build123d and CadQuery bring different builds of the CAD kernel, so each gets an environment of its own.
cad: $(BUILD)/cad/build123d/.installed $(BUILD)/cad/cadquery/.installed
	CAD=build123d $(BUILD)/cad/build123d/bin/pytest tests/cad/beside.py
	CAD=cadquery $(BUILD)/cad/cadquery/bin/pytest tests/cad/beside.py

$(BUILD)/cad/%/.installed: pyproject.toml
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet $* trimesh pytest --editable .
	touch $@

stub: $(INSTALLED)
	$(BIN)/python -m tests.support.stub

# The tests, with every dependency at the lower bound that pyproject.toml gives it.
lowest:
	$(PYTHON) -m venv $(BUILD)/lowest
	$(BUILD)/lowest/bin/pip install --quiet --editable '.[step,test]' $$(sed -n 's/^    "\(.*\)>=\([0-9.]*\).*",$$/\1==\2/p' pyproject.toml)
	$(BUILD)/lowest/bin/pytest -n auto --dist worksteal

clean:
	rm -rf $(BUILD)
