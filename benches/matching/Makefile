# Matches and motifs beside igraph and rustworkx, all from Python. `make bench` in the project's root runs this against
# the wheel that `make wheel` leaves. It fetches both peers, and takes about five minutes.
#
#   make [GRAPHS=folder] [JOBS='count hard labelled motifs threads'] [SECONDS=1]
#
# The folder's DIMACS files are taken as further networks. SECONDS limits each library on each instance.

OUT = ../../target/bench/matching
WHEEL = ../../target/release/python/*.whl
SECONDS = 1

.PHONY: all

all: $(OUT)/venv
	$(OUT)/venv/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(WHEEL)
	$(OUT)/venv/bin/python -B compare.py $(if $(GRAPHS),--graphs '$(GRAPHS)') --seconds $(SECONDS) $(JOBS)

$(OUT)/venv:
	python3 -m venv $@ && $@/bin/pip install --quiet igraph networkx numpy rustworkx || { rm -rf $@; exit 1; }
