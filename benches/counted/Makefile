# The benchmarks of ruled and counted spaces, deals, hands and bit masks. `make bench` in the project's root runs this
# against a staged installation.
#
# Needs an x86-64 CPU with BMI2 for the baselines. Rows are also written to target/bench/counted/, from which
# ../ranks/report.py makes the page's tables.

OUT = ../../target/bench/counted
PATHS = portable avx2 avx512

# GCC 12 sees an overflow that is not there in std::next_permutation on a short array.
CXXFLAGS = -std=c++20 -O3 -march=native -Wall -Wextra -Wno-stringop-overflow

.PHONY: all

# A path that this CPU lacks ends with status 3.
all: $(OUT)/compare
	@for path in $(PATHS); do \
		RANKLE_CPU=$$path $< > $(OUT)/$$path.tsv; \
		case $$? in 0) cat $(OUT)/$$path.tsv;; 3) rm $(OUT)/$$path.tsv;; *) exit 1;; esac; \
	done

$(OUT)/compare: compare.cpp $(wildcard *.hpp) ../ranks/harness.hpp ../ranks/jobs.hpp
	@mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) $< $$(pkg-config --cflags --libs rankle) -o $@
