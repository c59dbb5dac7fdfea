# Conditions beside python-constraint2 and OR-Tools. `make bench` in the project's root runs this against the wheel that
# `make wheel` leaves. It fetches both packages.

OUT = ../../target/bench/conditions
WHEEL = ../../target/release/python/*.whl

.PHONY: all

all: $(OUT)/venv
	$(OUT)/venv/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(WHEEL)
	$(OUT)/venv/bin/python compare.py
	$(OUT)/venv/bin/python draws.py

$(OUT)/venv:
	python3 -m venv $@ && $@/bin/pip install --quiet numpy ortools python-constraint2 || { rm -rf $@; exit 1; }
