# make            the libraries and the command, in target/release/dist
# make demo       builds, then compiles and runs a C example
# make test       the Rust, C, C++, Go and Python tests; also test-rust, test-cpp, test-go and test-python
# make install    under PREFIX and DESTDIR; also uninstall
# make deb        Debian packages, in target/debian
# make wheel      the Python wheel and source distribution, in target/release/python
# make bench      every benchmark
# make notices    the licences of what the binaries hold, in target/notices
# make lint       layers, formatting and warnings, in every language
# make header     regenerates include/rankle.h
#
# This serves Linux and macOS, so it keeps to GNU make 3.81 and to options that BSD's tools have too.
# PROFILE=dev builds without full optimisation, in target/debug/dist.
# RUST_TARGET=aarch64-unknown-linux-gnu CC=aarch64-linux-gnu-gcc builds for another machine; see docs/installing.md.

PROFILE = release
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
GO ?= go
CFLAGS ?= -O2
CXXFLAGS ?= -O1

VERSION := $(shell sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
OUT = $(CARGO_TARGET_DIR)/$(RUST_TARGET:%=%/)$(if $(filter dev,$(PROFILE)),debug,$(PROFILE))
DIST = $(OUT)/dist
STAGE = $(OUT)/stage
WARNINGS = -Wall -Wextra -Werror
LINK = -L$(DIST) -lrankle -Wl,-rpath,'$(ORIGIN)/../dist'
CPP_HEADERS = $(wildcard bindings/cpp/include/*.hpp bindings/cpp/include/rankle/*.hpp)

# $(call need,COMMAND,WHERE TO GET IT)
need = command -v $(firstword $(1)) >/dev/null || { echo "make $@ needs $(firstword $(1)): $(2)" >&2; exit 1; }

include packaging/platform.mk

.DEFAULT_GOAL = all
.PHONY: all libraries demo test test-rust test-wrappers test-cpp test-go header stage bench version dist-folder clean
.DELETE_ON_ERROR:

all: libraries $(DIST)/rankle

libraries: $(DIST)/$(SHARED) $(DIST)/librankle.a

# Make, not Cargo, decides whether anything changed, so that `sudo make install` after `make` runs no Cargo.
# Cargo's own outputs are copied, because any other Cargo command may replace them. Under -j, MAKEFLAGS names a job
# server that Cargo cannot reach.
$(DIST)/$(SONAME): Cargo.toml Cargo.lock build.rs $(shell find src)
	@$(check_platform)
	MAKEFLAGS= $(CARGO) build --locked --profile $(PROFILE) --target-dir $(CARGO_TARGET_DIR) $(CROSS_FLAGS) $(CARGO_FLAGS)
	@mkdir -p $(DIST)
	install -m 644 $(OUT)/$(SHARED) $@

$(DIST)/$(SHARED): $(DIST)/$(SONAME)
	ln -sf $(SONAME) $@

# One object with only rankle_* global, so that it links beside any other Rust library.
$(DIST)/librankle.a: $(DIST)/$(SONAME)
	rm -f $@
	$(call merge,$<,$(OUT)/librankle.a,$(DIST)/rankle.o)
	$(ARCHIVE) $@ $(DIST)/rankle.o
	@rm $(DIST)/rankle.o*

$(DIST)/rankle: $(DIST)/$(SONAME)
	install $(OUT)/rankle $@
	rm -rf $(DIST)/man1 $(DIST)/completions
	$(EMULATOR) $@ generate $(DIST)

demo: all $(OUT)/demo/cube
	$(OUT)/demo/cube

$(OUT)/demo/%: examples/%.c include/rankle.h $(DIST)/$(SHARED)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(CFLAGS) -Iinclude $< $(LINK) -o $@

test: test-rust test-wrappers

test-wrappers: test-cpp test-go test-python

test-rust:
	MAKEFLAGS= $(CARGO) test --locked

CPP_TESTS = $(patsubst bindings/cpp/tests/%.cpp,$(OUT)/cpp/%.o,$(wildcard bindings/cpp/tests/*.cpp))

$(OUT)/cpp/%.o: bindings/cpp/tests/%.cpp bindings/cpp/tests/check.hpp include/rankle.h $(CPP_HEADERS)
	@$(call need,$(CXX),install a C++20 compiler (Debian: g++))
	@mkdir -p $(@D)
	$(CXX) -std=c++20 -pedantic $(WARNINGS) $(CXXFLAGS) -Iinclude -Ibindings/cpp/include -c $< -o $@

$(OUT)/cpp/tests: $(CPP_TESTS) $(DIST)/$(SHARED)
	$(CXX) $(CXXFLAGS) $(CPP_TESTS) -pthread $(LINK) -o $@

test-cpp: $(OUT)/cpp/tests
	$<

# The flags stand in for pkg-config. The header's checksum is among them because Go's cache does not watch headers.
GO_ENV = PKG_CONFIG=true CGO_ENABLED=1 CGO_LDFLAGS="'-L$(abspath $(DIST))' -lrankle '-Wl,-rpath,$(abspath $(DIST))'" \
	CGO_CPPFLAGS="'-I$(CURDIR)/include' -DRANKLE_HEADER_SUM=$(firstword $(shell cksum include/rankle.h))"

test-go: $(DIST)/$(SHARED)
	@$(call need,$(GO),install Go 1.24 or later)
	cd bindings/go && $(GO_ENV) $(GO) test -race -count=1 ./...

header:
	RANKLE_WRITE_HEADER=1 $(CARGO) test --locked --test header

# An installation inside the build folder, for benchmarks and checks.
stage: all
	@$(MAKE) -s install DESTDIR= PREFIX="$(abspath $(STAGE))"

BENCHES = benches/ranks benches/counted benches/conditions benches/graphs benches/generation benches/matching benches/symmetry benches/threads benches/wrappers benches/python

bench: stage wheel
	@$(call need,pkg-config,Debian: pkg-config)
	@export PKG_CONFIG_PATH="$(abspath $(STAGE))/lib/pkgconfig" LD_LIBRARY_PATH="$(abspath $(STAGE))/lib" \
		PATH="$(abspath $(STAGE))/bin:$$PATH"; \
	status=0; for folder in $(BENCHES); do $(MAKE) -C $$folder || status=1; done; exit $$status

version:
	@echo $(VERSION)

dist-folder:
	@echo $(DIST)

clean:
	rm -rf $(CARGO_TARGET_DIR)

include packaging/install.mk packaging/python.mk tests/checks/lint.mk
