# The benchmarks of groups, orbits and sectors. `make bench` in the project's root runs this against a staged installation
# and the wheel. It fetches QuSpin.
#
# FILTER=text runs only the rows that hold the text. Rows are also written to target/bench/symmetry/.

OUT = ../../target/bench/symmetry
WHEEL = ../../target/release/python/*.whl
CXXFLAGS = -std=c++20 -O3 -march=native -Wall -Wextra

.PHONY: all

all: $(OUT)/compare $(OUT)/index $(OUT)/draws $(OUT)/venv
	$< '$(FILTER)' > $(OUT)/rows.tsv; status=$$?; cat $(OUT)/rows.tsv; exit $$status
	$(OUT)/index '$(FILTER)' > $(OUT)/index.tsv; status=$$?; cat $(OUT)/index.tsv; exit $$status
	$(OUT)/draws '$(FILTER)' > $(OUT)/draws.tsv; status=$$?; cat $(OUT)/draws.tsv; exit $$status
	python3 command.py
	$(OUT)/venv/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(WHEEL)
	$(OUT)/venv/bin/python sectors.py '$(FILTER)' > $(OUT)/sectors.tsv; status=$$?; cat $(OUT)/sectors.tsv; exit $$status

$(OUT)/%: %.cpp $(wildcard *.hpp) ../ranks/harness.hpp
	@mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) $< $$(pkg-config --cflags --libs rankle) -o $@

$(OUT)/venv:
	python3 -m venv $@ && $@/bin/pip install --quiet 'numpy>=2' quspin scipy || { rm -rf $@; exit 1; }
