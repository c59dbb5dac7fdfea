# The ranking benchmarks. `make bench` in the project's root runs this against a staged installation.
#
# Needs an x86-64 CPU with BMI2 for the baselines, the Debian packages libgmp-dev and libgsl-dev, and the
# network once. Rows are also written to target/bench/ranks/, from which report.py makes the page's tables and chart.
# sizes.py does the same for the sweep of batch sizes.

ROOT = ../..
OUT = $(ROOT)/target/bench/ranks
PATHS = portable avx2 avx512

# GCC 12 sees an overflow that is not there in std::next_permutation on a short array.
CXXFLAGS = -std=c++20 -O3 -march=native -Wall -Wextra -Wno-stringop-overflow

.PHONY: all tuned calls sizes peers

all: tuned calls sizes peers

$(OUT)/compare: compare.cpp $(wildcard *.hpp)
	@mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) $< $$(pkg-config --cflags --libs rankle gmpxx gsl) -o $@

# Runs the prerequisite on each path, into files with a prefix. A path that this CPU lacks ends with status 3.
on_each_path = for path in $(PATHS); do \
	RANKLE_CPU=$$path $< > $(OUT)/$(1)$$path.tsv; \
	case $$? in 0) cat $(OUT)/$(1)$$path.tsv;; 3) rm $(OUT)/$(1)$$path.tsv;; *) exit 1;; esac; \
	done

tuned: $(OUT)/compare
	@$(call on_each_path,)

$(OUT)/libcalled.so: calls.cpp $(wildcard *.hpp)
	@mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) -DLIBRARY -shared -fPIC -Wl,-Bsymbolic $< $$(pkg-config --cflags rankle) -o $@

$(OUT)/calls: calls.cpp $(OUT)/libcalled.so
	$(CXX) $(CXXFLAGS) $< -L$(OUT) -lcalled -Wl,-rpath,'$$ORIGIN' $$(pkg-config --cflags --libs rankle) -o $@

calls: $(OUT)/calls
	@$(call on_each_path,calls-)

$(OUT)/sizes: sizes.cpp $(wildcard *.hpp)
	@mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) $< $$(pkg-config --cflags --libs rankle) -o $@

sizes: $(OUT)/sizes
	$< > $(OUT)/sizes.tsv
	python3 sizes.py $(OUT)/sizes.tsv $(OUT)/batch-sizes.svg

peers:
	cargo run --quiet --release --locked --manifest-path itertools/Cargo.toml --example list \
		--target-dir $(OUT)/cargo > $(OUT)/peers.tsv
	python3 text.py >> $(OUT)/peers.tsv
	@cat $(OUT)/peers.tsv
