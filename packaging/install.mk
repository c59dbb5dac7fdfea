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

# $(call put,FILES,FOLDER[,NAME]). BSD's install makes no folders on the way.
put = install -d "$(DESTDIR)$(2)" && install -m 644 $(1) "$(DESTDIR)$(2)/$(3)"

# $(call fill,TEMPLATE,FOLDER) installs a template. Paths in it are relative where they can be, so the tree can move.
relative = $$(awk -f packaging/relative.awk "$(1)" "$(2)")
filled = "$(DESTDIR)$(2)/$(notdir $(basename $(1)))"
fill = install -d "$(DESTDIR)$(2)" && rm -f $(filled) && \
	sed -e 's|@VERSION@|$(VERSION)|' -e 's|@MAJOR@|$(MAJOR)|' -e "s|@POINTER_SIZE@|$(POINTER_SIZE)|" \
	-e 's|@SHARED@|$(SONAME)|' -e 's|@STATIC@|librankle.a|' -e 's|@RPATH@|$(RPATH)|' \
	-e 's|@PREFIX@|$(subst $() ,\\ ,$(PREFIX))|' \
	-e "s|@PREFIX_TO_LIB@|$(call relative,$(PREFIX),$(LIBDIR))|" \
	-e "s|@PREFIX_TO_INCLUDE@|$(call relative,$(PREFIX),$(INCLUDEDIR))|" \
	-e "s|@LIB_TO_INCLUDE@|$(call relative,$(LIBDIR),$(INCLUDEDIR))|" \
	$(1) > $(filled) && chmod 644 $(filled)

# Only root, installing for this machine, can and should refresh the loader's cache.
refresh_loader = if [ $(SYSTEM) = Linux ] && [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ] && PATH="$$PATH:/sbin" && \
	ldconfig -vNX 2>/dev/null | grep -q "^$(LIBDIR):"; then ldconfig; fi

install: all
	@case "$(PREFIX)" in /*) ;; *) echo "PREFIX must be an absolute path, not '$(PREFIX)'" >&2; exit 1;; esac
	install -d "$(DESTDIR)$(BINDIR)" && install $(DIST)/rankle "$(DESTDIR)$(BINDIR)"
	$(call put,$(DIST)/$(SONAME),$(LIBDIR),$(VERSIONED))
	ln -sf $(VERSIONED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(SHARED)"
	$(call put,$(DIST)/librankle.a,$(LIBDIR))
	$(call put,include/rankle.h bindings/cpp/include/rankle.hpp,$(INCLUDEDIR))
	$(call put,bindings/cpp/include/rankle/*.hpp,$(INCLUDEDIR)/rankle)
	$(call put,$(GO_MODULE),$(DATADIR)/rankle/go)
	$(call put,LICENSE-APACHE LICENSE-MIT,$(DOCDIR))
	$(call put,$(DIST)/man1/*.1,$(DATADIR)/man/man1)
	$(call put,$(DIST)/completions/rankle.bash,$(DATADIR)/bash-completion/completions,rankle)
	$(call put,$(DIST)/completions/rankle.fish,$(DATADIR)/fish/vendor_completions.d)
	$(call put,$(DIST)/completions/_rankle,$(ZSHDIR))
	@$(call fill,packaging/rankle.pc.in,$(LIBDIR)/pkgconfig)
	@$(call fill,packaging/cmake/rankle-config.cmake.in,$(LIBDIR)/cmake/rankle)
	@$(call fill,packaging/cmake/rankle-config-version.cmake.in,$(LIBDIR)/cmake/rankle)
	$(call put,packaging/cmake/rankle-targets.cmake,$(LIBDIR)/cmake/rankle)
	@$(refresh_loader)

uninstall:
	rm -rf $(OWN_FOLDERS)
	rm -f "$(DESTDIR)$(BINDIR)/rankle" "$(DESTDIR)$(LIBDIR)/pkgconfig/rankle.pc" \
		"$(DESTDIR)$(LIBDIR)/librankle.a" "$(DESTDIR)$(LIBDIR)/$(SHARED)" "$(DESTDIR)$(LIBDIR)/$(SONAME)" \
		"$(DESTDIR)$(LIBDIR)/$(VERSIONED)" \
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
