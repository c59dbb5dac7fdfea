# The Python package. Its tools go into an environment of its own, under the build folder.

.PHONY: wheel test-python

PYTHON ?= python3
VENV = $(CARGO_TARGET_DIR)/python
WHEELS = $(OUT)/python
PIP = $(VENV)/bin/pip --quiet --disable-pip-version-check

$(VENV)/ready: bindings/python/tests/requirements.txt
	@$(call need,$(PYTHON),install Python 3.10 or later (Debian: python3-venv))
	$(PYTHON) -m venv $(VENV)
	$(PIP) install --no-compile -r $<
	touch $@

wheel: $(WHEELS)/built

$(WHEELS)/built: $(VENV)/ready $(DIST)/$(SONAME) pyproject.toml packaging/wheel_hook.py include/rankle.h docs/python.md \
		bindings/python/declare.py $(wildcard bindings/python/rankle/*.py)
	rm -rf $(WHEELS)
	MAKEFLAGS= CARGO="$(CARGO)" RANKLE_LIBRARY=$(DIST)/$(SONAME) $(VENV)/bin/hatchling build --directory $(WHEELS)
	$(PIP) install --force-reinstall --no-deps $(WHEELS)/*.whl
	touch $@

test-python: wheel
	$(VENV)/bin/pytest --quiet -p no:cacheprovider -W error bindings/python/tests
