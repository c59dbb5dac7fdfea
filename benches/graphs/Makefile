# rankle beside nauty, Traces and bliss. Debian: pkg-config nauty libnauty2-dev libbliss-dev libgmp-dev python3.
# It uses the rankle that pkg-config finds: the top-level `make stage` provides one, and so does an installed library.
#
#   make [GRAPHS=folder]   times on generated graphs and on the folder's DIMACS files, in about four minutes
#   make check             group orders and isomorphism verdicts against bliss, in seconds

OUT ?= ../../target/bench/graphs
STAGED := $(abspath ../../target/release/stage/lib/pkgconfig)
RANKLE = $(shell PKG_CONFIG_PATH='$(PKG_CONFIG_PATH):$(STAGED)' pkg-config $(1) rankle)
CXXFLAGS ?= -O2

.PHONY: bench check programs
.DELETE_ON_ERROR:

bench: $(OUT)/compare $(OUT)/scale
	$(OUT)/compare $(GRAPHS) > $(OUT)/times.tsv
	$(OUT)/scale > $(OUT)/scale.tsv
	python3 report.py $(OUT)/times.tsv $(OUT)/scale.tsv $(OUT)/graph-performance.svg
	./small.sh $(call RANKLE,--variable=prefix)/bin/rankle

check: $(OUT)/crosscheck
	$<

programs: $(OUT)/compare $(OUT)/scale $(OUT)/crosscheck

$(OUT)/%: %.cpp $(wildcard *.hpp)
	mkdir -p $(OUT)
	$(CXX) -std=c++20 -Wall -Wextra -Werror -DBLISS_USE_GMP $(CXXFLAGS) $< $(call RANKLE,--cflags --libs) \
		-Wl,-rpath,$(call RANKLE,--variable=libdir) -lnauty -lbliss -lgmp -o $@
