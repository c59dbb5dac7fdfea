# Two threads beside one, and batches of ranks past 2^64 beside single calls. `make bench` in the project's root runs this
# against a staged installation and the wheel. It needs two idle cores.
#
# FILTER=text runs only the rows that hold the text. Rows are also written to target/bench/threads/.

OUT = ../../target/bench/threads
WHEEL = ../../target/release/python/*.whl
CXXFLAGS = -std=c++20 -O2 -Wall -Wextra

.PHONY: all

all: $(OUT)/compare $(OUT)/venv
	$< '$(FILTER)' > $(OUT)/rows.tsv; status=$$?; cat $(OUT)/rows.tsv; exit $$status
	$(OUT)/venv/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(WHEEL)
	$(OUT)/venv/bin/python compare.py '$(FILTER)' > $(OUT)/python.tsv; status=$$?; cat $(OUT)/python.tsv; exit $$status

$(OUT)/compare: compare.cpp ../ranks/harness.hpp ../symmetry/groups.hpp
	@mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) $< $$(pkg-config --cflags --libs rankle) -o $@

$(OUT)/venv:
	python3 -m venv $@ && $@/bin/pip install --quiet numpy || { rm -rf $@; exit 1; }
