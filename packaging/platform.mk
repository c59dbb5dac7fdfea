# Which machine the libraries are for, the tools for it, and an early word if it is one that we cannot serve.

.PHONY: check-platform

ifdef RUST_TARGET
CROSS_FLAGS = --target $(RUST_TARGET) --config 'target.$(RUST_TARGET).linker="$(CC)"'
# The compiler knows its own binutils. Any that the caller names stand.
$(foreach tool,AR:ar LD:ld NM:nm OBJCOPY:objcopy,$(eval pair := $(subst :, ,$(tool))) \
	$(if $(filter default undefined,$(origin $(firstword $(pair)))), \
		$(eval $(firstword $(pair)) := $(shell "$(CC)" -print-prog-name=$(lastword $(pair)) 2>/dev/null))))
endif
NM ?= nm
OBJCOPY ?= objcopy

# Not asked of Rust, which `sudo make install` may not find.
SYSTEM := $(if $(RUST_TARGET),$(if $(findstring -apple-darwin,$(RUST_TARGET)),Darwin,Linux),$(shell uname -s))
PROCESSOR := $(if $(RUST_TARGET),$(firstword $(subst -, ,$(RUST_TARGET))),$(shell uname -m))

# SHARED is the name that linkers look for, SONAME the one that programs load, and VERSIONED the installed file.
# $(call merge,SHARED LIBRARY,ARCHIVE,OBJECT) makes one object of an archive, with only the library's exports global.
ifeq ($(SYSTEM),Darwin)
SHARED = librankle.dylib
SONAME = librankle.$(MAJOR).dylib
VERSIONED = librankle.$(VERSION).dylib
ORIGIN = @loader_path
POINTER_SIZE = 8
# The install name starts with @rpath, so that the installed tree can move. A program must then say where it is.
RPATH = $() -Wl,-rpath,$${libdir}
BINUTILS = AR NM
ARCHIVE = ZERO_AR_DATE=1 $(AR) rcs
# Apple's linker finds Rust's unwinding routine by name, so that stays global, under a name of the same length that no
# other Rust library has.
define merge
$(NM) -gU $(1) | awk '$$3 ~ /^_rankle_/ { print $$3 } END { print "_rust_eh_personality" }' > $(3).exports
$(CC) -r -nostdlib -Wl,-S -Wl,-exported_symbols_list,$(3).exports $(2) -o $(3)
perl -0pi -e 's/_rust_eh_personality\0/_rankle_personality_\0/' $(3)
endef
else
SHARED = librankle.so
SONAME = librankle.so.$(MAJOR)
VERSIONED = librankle.so.$(VERSION)
ORIGIN = $$ORIGIN
# The fifth byte of an ELF file is 1 for 32 bits and 2 for 64.
POINTER_SIZE = $$((4 * $$(od -An -j4 -N1 -tu1 $(DIST)/$(SONAME))))
RPATH =
BINUTILS = AR LD NM OBJCOPY
ARCHIVE = $(AR) rcsD
define merge
$(NM) -D --defined-only $(1) | awk '$$3 ~ /^rankle_/ { print $$3 }' > $(3).exports
sed 's/^/-u /' $(3).exports > $(3).roots
$(LD) -r --force-group-allocation --gc-sections @$(3).roots $(2) -o $(3)
$(OBJCOPY) --keep-global-symbols=$(3).exports --strip-unneeded -R .llvmbc -R .llvmcmd $(3)
endef
endif

RUST_VERSION = $(shell sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
# The compiler that Cargo would run: RUSTC, the one on the PATH, or the one beside it.
RUSTC_FOUND = $(or $(RUSTC),$(shell command -v rustc),$(dir $(firstword $(CARGO)))rustc)
PLATFORM = $(or $(RUST_TARGET),$(shell "$(RUSTC_FOUND)" -vV | sed -n 's/^host: //p'))

# $(call refuse,REASON)
refuse = { echo "$(strip $(1))" >&2; exit 1; }

define check_platform
$(call need,$(CARGO),install Rust $(RUST_VERSION) or later)
case "$(PLATFORM)" in *-linux-gnu* | *-apple-darwin) ;; \
	*-windows-*) $(call refuse,for Windows build with CMake and not with make; see docs/installing.md);; \
	*) $(call refuse,make builds rankle for macOS and for Linux with glibc; '$(PLATFORM)' is not supported);; esac
test -d "$$("$(RUSTC_FOUND)" --print target-libdir --target $(PLATFORM))" || \
	$(call refuse,Rust has no standard library for $(PLATFORM); try: rustup target add $(PLATFORM))
for tool in $(foreach tool,$(BINUTILS),"$(firstword $($(tool)))"); do \
	command -v "$$tool" >/dev/null || $(call refuse,rankle needs the binutils for $(PLATFORM); '$$tool' is missing); done
endef

check-platform:
	@$(check_platform)
