# Layers, formatting and warnings. Every file in the tree is found, so a new one cannot be forgotten.
# Benchmarks are linted too, so this needs what `make bench` needs, and Open MPI's headers.

.PHONY: lint lint-layers lint-rust lint-go lint-c lint-python

# $(call files,PATTERN)
files = $(shell find . \( -name '.?*' -o -name target -o -name build \) -prune -o -name '$(1)' -print | sort)
LINT_FLAGS = $(WARNINGS) -fsyntax-only -Iinclude -Ibindings/cpp/include \
	$(addprefix -isystem ,$(shell mpicc --showme:incdirs 2>/dev/null))
MYPY = MYPYPATH=bindings/python mypy --strict --explicit-package-bases

lint: lint-layers lint-rust lint-go lint-c lint-python

lint-layers:
	python3 tests/checks/test_layers.py
	python3 tests/checks/layers.py

lint-rust:
	for manifest in $(call files,Cargo.toml); do \
		$(CARGO) fmt --manifest-path $$manifest --check && \
		$(CARGO) clippy --manifest-path $$manifest --target-dir $(CARGO_TARGET_DIR)/lint --locked --all-targets \
			-- -D warnings || exit 1; \
	done
	$(CARGO) clippy --target-dir $(CARGO_TARGET_DIR)/lint --locked --no-default-features -- -D warnings

lint-go:
	@$(call need,$(GO),install Go 1.24 or later)
	@untidy=$$(gofmt -l $(call files,*.go)) && test -z "$$untidy" || { echo "gofmt would change: $$untidy" >&2; exit 1; }
	for module in $(dir $(call files,go.mod)); do (cd $$module && $(GO_ENV) $(GO) vet ./...) || exit 1; done

# `make test` compiles the C++ suite under the same warnings.
lint-c:
	@$(call need,mpicc,Debian: libopenmpi-dev)
	$(CC) -std=c99 -pedantic $(LINT_FLAGS) $(call files,*.c)
	$(CXX) -std=c++20 -march=native $(LINT_FLAGS) $(filter-out ./bindings/cpp/tests/%,$(call files,*.cpp))

lint-python:
	@$(call need,ruff,pip install -r .ci/requirements.txt)
	@$(call need,mypy,pip install -r .ci/requirements.txt)
	python3 bindings/python/declare.py
	ruff check $(call files,*.py)
	ruff format --check $(call files,*.py)
	$(MYPY) $(filter-out ./bindings/python/tests/% ./tests/compat/%,$(call files,*.py))
	for client in tests/compat/*/client.py; do $(MYPY) $$client || exit 1; done
