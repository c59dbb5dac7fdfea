# The Python package. Its tools go into an environment of its own, under the build folder.

.PHONY: wheel test-python

PYTHON ?= python3
VENV = $(CARGO_TARGET_DIR)/python
WHEELS = $(OUT)/python
PIP = $(VENV)/bin/pip --quiet --disable-pip-version-check

$(VENV)/ready: packaging/requirements.txt bindings/python/tests/requirements.txt
	@$(call need,$(PYTHON),install Python 3.10 or later (Debian: python3-venv))
	$(PYTHON) -m venv $(VENV)
	$(PIP) install --no-compile $(addprefix -r ,$^)
	touch $@

# $(call finish,WHEEL) moves a wheel to its folder, tagged with the oldest system that it runs on.
ifeq ($(SYSTEM),Darwin)
WHEEL_LIBRARY = $(DIST)/$(SHARED)
# Rust builds for macOS 11 or earlier unless this asks for a later one.
MACOS_VERSION = $(or $(filter-out 10.%,$(MACOSX_DEPLOYMENT_TARGET)),11)
WHEEL_PLATFORM = macosx_$(firstword $(subst ., ,$(MACOS_VERSION)))_0_$(PROCESSOR:aarch64=arm64)
finish = mv $(1) $(WHEELS)
else
WHEEL_LIBRARY = $(OUT)/manylinux/$(SHARED)
WHEEL_PLATFORM = linux_$(PROCESSOR)
finish = PATH="$(abspath $(VENV))/bin:$$PATH" auditwheel repair --wheel-dir $(WHEELS) $(1)

# The same code, linked again with Zig's stubs of glibc 2.17. So the wheel does not need the glibc of this machine.
$(WHEEL_LIBRARY): $(DIST)/librankle.a $(VENV)/ready
	@mkdir -p $(@D)
	echo '{ global: rankle_*; local: *; };' > $(@D)/exports
	$(VENV)/bin/python -m ziglang cc -target $(PROCESSOR)-linux-gnu.2.17 -O2 -s -shared -Wl,-soname,$(SONAME) \
		-Wl,-z,defs -Wl,--version-script,$(@D)/exports -Wl,--whole-archive $< -Wl,--no-whole-archive -lunwind -o $@
endif

wheel: $(WHEELS)/built

$(WHEELS)/built: $(VENV)/ready $(WHEEL_LIBRARY) pyproject.toml include/rankle.h docs/python.md packaging/notices.py \
		bindings/python/CMakeLists.txt bindings/python/declare.py $(wildcard bindings/python/rankle/*.py)
	rm -rf $(WHEELS)
	MAKEFLAGS= CARGO="$(CARGO)" $(RUST_TARGET:%=CARGO_BUILD_TARGET=%) RANKLE_LIBRARY="$(abspath $(WHEEL_LIBRARY))" \
		$(VENV)/bin/python -m build --quiet --quiet -C wheel.tags=py3-none-$(WHEEL_PLATFORM) --outdir $(WHEELS)/raw
	$(call finish,$(WHEELS)/raw/*.whl)
	mv $(WHEELS)/raw/*.tar.gz $(WHEELS) && rm -r $(WHEELS)/raw
	$(if $(RUST_TARGET),,$(PIP) install --force-reinstall --no-deps $(WHEELS)/*.whl)
	touch $@

test-python: wheel
	$(VENV)/bin/pytest --quiet -p no:cacheprovider -W error bindings/python/tests
