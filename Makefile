PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint clean

demo: $(VENV)/installed
	$(BIN)/dia run samples/scan.png -o build/demo/scan.dia.xml --overlay build/demo/scan.overlay.png
	$(BIN)/dia view build/demo/scan.dia.xml --allow-outside-paths

test: $(VENV)/installed-test
	$(BIN)/pytest -n 2

lint: $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

clean:
	rm -rf $(VENV) build dist

$(BIN)/python:
	$(PYTHON) -c 'import sys; sys.version_info < (3, 11) and sys.exit("dia needs Python 3.11 or later; try: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

PIP_INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable
# pip compiles what it copies, but not an editable checkout.
COMPILE := $(BIN)/python -m compileall -q dia segmentation ocr labeling ordering clustering

# It checks our IIIF manifests. It pins an old Pillow that it does not need, so its needs are in the test extra.
IIIF_CHECKER := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps iiif-prezi3==3.1.1

$(VENV)/installed: pyproject.toml | $(BIN)/python
	$(PIP_INSTALL) .
	$(COMPILE)
	touch $@

$(VENV)/installed-test: pyproject.toml | $(BIN)/python
	$(PIP_INSTALL) '.[test]'
	$(IIIF_CHECKER)
	$(COMPILE)
	touch $@ $(VENV)/installed

$(VENV)/installed-lint: pyproject.toml | $(BIN)/python
	$(PIP_INSTALL) '.[test,lint]'
	$(IIIF_CHECKER)
	$(COMPILE)
	touch $@ $(VENV)/installed-test $(VENV)/installed
