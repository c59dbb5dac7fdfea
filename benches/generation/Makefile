# The benchmarks of generating graphs, and of data sets. `make bench` in the project's root runs this against a staged
# installation and its wheel. They need Debian's nauty, and fetch pynauty.
#
# FILTER=text runs only the rows that hold the text. Rows are also written to target/bench/generation/.

OUT = ../../target/bench/generation
PYTHON ?= ../../target/python/bin/python

.PHONY: all

all: $(OUT)/peers
	PYTHONPATH=$< $(PYTHON) compare.py '$(FILTER)' > $(OUT)/rows.tsv; status=$$?; cat $(OUT)/rows.tsv; exit $$status

$(OUT)/peers:
	$(PYTHON) -m pip --quiet --disable-pip-version-check install --target $@ pynauty
