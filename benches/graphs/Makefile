# rankle beside nauty, Traces and bliss. Debian: libnauty2-dev libbliss-dev libgmp-dev python3.
#
#   make check                 group orders and isomorphism verdicts against bliss, in seconds
#   make bench [GRAPHS=folder] times on generated graphs and on the folder's DIMACS files, in minutes

ROOT := ../..
OUT ?= $(ROOT)/target/bench/graphs
# The library to measure. Unless one is named, it is built first.
LIBRARY ?= $(ROOT)/target/release/librankle.a
CXXFLAGS ?= -O2
FLAGS := -std=c++20 -Wall -Wextra -Werror -DBLISS_USE_GMP -I$(ROOT)/include
LIBS := -lnauty -lbliss -lgmp -lpthread -ldl -lm

.PHONY: bench check programs always
.DELETE_ON_ERROR:

bench: $(OUT)/compare $(OUT)/scale
	$(OUT)/compare $(GRAPHS) > $(OUT)/times.tsv
	$(OUT)/scale > $(OUT)/scale.tsv
	python3 report.py $(OUT)/times.tsv $(OUT)/scale.tsv --chart $(OUT)/graph-performance.svg

check: $(OUT)/crosscheck
	$<

programs: $(OUT)/compare $(OUT)/scale $(OUT)/crosscheck

$(ROOT)/target/release/librankle.a: always
	cd $(ROOT) && cargo build --release --lib

$(OUT)/%.o: %.cpp $(wildcard *.hpp) $(ROOT)/include/rankle.h
	mkdir -p $(OUT)
	$(CXX) $(FLAGS) $(CXXFLAGS) -c $< -o $@

$(addprefix $(OUT)/,compare scale crosscheck): %: %.o $(LIBRARY)
	$(CXX) $^ $(LIBS) -o $@
