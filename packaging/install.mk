# Installing, uninstalling and Debian packages.

PREFIX ?= /usr/local
BINDIR = $(PREFIX)/bin
LIBDIR = $(PREFIX)/lib
INCLUDEDIR = $(PREFIX)/include
DATADIR = $(PREFIX)/share
DOCDIR = $(DATADIR)/doc/rankle
ZSHDIR = $(DATADIR)/zsh/site-functions

.PHONY: install uninstall notices deb

# Folders that hold rankle's files alone.
OWN_FOLDERS = "$(DESTDIR)$(INCLUDEDIR)/rankle" "$(DESTDIR)$(LIBDIR)/cmake/rankle" "$(DESTDIR)$(DATADIR)/rankle"
GO_MODULE = $(filter-out %_test.go,$(wildcard bindings/go/*))

# $(call fill,TEMPLATE,FOLDER) installs a template. Paths in it are relative where they can be, so the tree can move.
# The fifth byte of an ELF file is 1 for 32 bits and 2 for 64.
fill = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@MAJOR@|$(MAJOR)|' \
	-e "s|@POINTER_SIZE@|$$((4 * $$(od -An -j4 -N1 -tu1 $(DIST)/$(SONAME))))|" \
	-e 's|@PREFIX@|$(subst $() ,\\ ,$(PREFIX))|' \
	-e "s|@PREFIX_TO_LIB@|$$(realpath -ms --relative-to="$(PREFIX)" "$(LIBDIR)")|" \
	-e "s|@PREFIX_TO_INCLUDE@|$$(realpath -ms --relative-to="$(PREFIX)" "$(INCLUDEDIR)")|" \
	-e "s|@LIB_TO_INCLUDE@|$$(realpath -ms --relative-to="$(LIBDIR)" "$(INCLUDEDIR)")|" \
	$(1) | install -Dm 644 /dev/stdin "$(DESTDIR)$(2)/$(notdir $(basename $(1)))"

# Only root, installing for this machine, can and should refresh the loader's cache.
refresh_loader = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ] && PATH="$$PATH:/sbin" && \
	ldconfig -vNX 2>/dev/null | grep -q "^$(LIBDIR):"; then ldconfig; fi

install: all
	@case "$(PREFIX)" in /*) ;; *) echo "PREFIX must be an absolute path, not '$(PREFIX)'" >&2; exit 1;; esac
	install -D $(DIST)/rankle "$(DESTDIR)$(BINDIR)/rankle"
	install -Dm 644 $(DIST)/$(SONAME) "$(DESTDIR)$(LIBDIR)/librankle.so.$(VERSION)"
	ln -sf librankle.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/librankle.so"
	install -m 644 $(DIST)/librankle.a "$(DESTDIR)$(LIBDIR)"
	install -Dm 644 -t "$(DESTDIR)$(INCLUDEDIR)" include/rankle.h bindings/cpp/include/rankle.hpp
	install -Dm 644 -t "$(DESTDIR)$(INCLUDEDIR)/rankle" bindings/cpp/include/rankle/*.hpp
	install -Dm 644 -t "$(DESTDIR)$(DATADIR)/rankle/go" $(GO_MODULE)
	install -Dm 644 -t "$(DESTDIR)$(DOCDIR)" LICENSE-APACHE LICENSE-MIT
	install -Dm 644 -t "$(DESTDIR)$(DATADIR)/man/man1" $(DIST)/man1/*.1
	install -Dm 644 $(DIST)/completions/rankle.bash "$(DESTDIR)$(DATADIR)/bash-completion/completions/rankle"
	install -Dm 644 -t "$(DESTDIR)$(DATADIR)/fish/vendor_completions.d" $(DIST)/completions/rankle.fish
	install -Dm 644 -t "$(DESTDIR)$(ZSHDIR)" $(DIST)/completions/_rankle
	@$(call fill,packaging/rankle.pc.in,$(LIBDIR)/pkgconfig)
	@$(call fill,packaging/cmake/rankle-config.cmake.in,$(LIBDIR)/cmake/rankle)
	@$(call fill,packaging/cmake/rankle-config-version.cmake.in,$(LIBDIR)/cmake/rankle)
	install -m 644 packaging/cmake/rankle-targets.cmake "$(DESTDIR)$(LIBDIR)/cmake/rankle"
	@$(refresh_loader)

uninstall:
	rm -rf $(OWN_FOLDERS)
	rm -f "$(DESTDIR)$(BINDIR)/rankle" "$(DESTDIR)$(LIBDIR)/pkgconfig/rankle.pc" \
		"$(DESTDIR)$(LIBDIR)/librankle.a" "$(DESTDIR)$(LIBDIR)/librankle.so" "$(DESTDIR)$(LIBDIR)/$(SONAME)" \
		"$(DESTDIR)$(LIBDIR)/librankle.so.$(VERSION)" \
		"$(DESTDIR)$(INCLUDEDIR)/rankle.h" "$(DESTDIR)$(INCLUDEDIR)/rankle.hpp" \
		"$(DESTDIR)$(DATADIR)/man/man1/rankle.1" "$(DESTDIR)$(DATADIR)/man/man1"/rankle-*.1 \
		"$(DESTDIR)$(DATADIR)/bash-completion/completions/rankle" \
		"$(DESTDIR)$(DATADIR)/fish/vendor_completions.d/rankle.fish" "$(DESTDIR)$(ZSHDIR)/_rankle" \
		"$(DESTDIR)$(DOCDIR)/LICENSE-APACHE" "$(DESTDIR)$(DOCDIR)/LICENSE-MIT"
	@rmdir "$(DESTDIR)$(DOCDIR)" 2>/dev/null || true
	@$(refresh_loader)

notices:
	@$(call need,python3,Debian: python3)
	@mkdir -p $(CARGO_TARGET_DIR)
	MAKEFLAGS= CARGO="$(CARGO)" python3 packaging/notices.py $(CARGO_TARGET_DIR)/notices $(RUST_TARGET)

# debhelper works in a folder of its own and calls `make install` here, so the packages hold what `make` built.
DEBIAN = $(CARGO_TARGET_DIR)/debian
SOURCE_DATE_EPOCH ?= $(shell git log -1 --format=%ct 2>/dev/null || date +%s)

deb: all notices
	@$(call need,dh,Debian: debhelper)
	rm -rf $(DEBIAN) && mkdir -p $(DEBIAN)/rankle && cp -r packaging/debian $(DEBIAN)/rankle
	sed -e 's/@VERSION@/$(VERSION)/' -e "s/@DATE@/$$(date -uR -d @$(SOURCE_DATE_EPOCH))/" \
		packaging/debian/changelog.in > $(DEBIAN)/rankle/debian/changelog
	cp $(CARGO_TARGET_DIR)/notices $(DEBIAN)/rankle/debian/copyright
	cd $(DEBIAN)/rankle && MAKEFLAGS= RANKLE_SOURCE="$(CURDIR)" RANKLE_PROFILE=$(PROFILE) \
		CARGO_TARGET_DIR=$(CARGO_TARGET_DIR) dpkg-buildpackage --build=binary --no-sign
	rm -rf $(DEBIAN)/rankle
