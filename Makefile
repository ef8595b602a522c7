# Builds and installs the program, libndescent and the host wrappers. See docs/install.md.

PREFIX ?= /usr/local
DESTDIR ?=
# A cargo profile: release, quick or dev.
PROFILE ?= release
HOSTS ?= $(patsubst hosts/%/Makefile,%,$(wildcard hosts/*/Makefile))
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
OBJCOPY ?= objcopy

# flint-sys optimises FLINT only if CC carries the flag, and keys its cache of FLINT on this exact string.
CARGO_CC ?= cc -O2 -mtune=generic
cargo = CC="$(CARGO_CC)" $(CARGO)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
ABI := $(shell sed -n 's/^.define ND_ABI_VERSION \([0-9]*\).*/\1/p' include/ndescent.h)
SONAME := libndescent.so.$(ABI)
STATIC_LIBS := -lpthread -ldl -lm

target := $(abspath $(CARGO_TARGET_DIR))
out := $(target)/$(if $(filter dev,$(PROFILE)),debug,$(PROFILE))
libs := $(out)/lib
root := $(DESTDIR)$(abspath $(PREFIX))
scratch := $(out)/installed

# Runs a target in each host's Makefile, which skips with a note if its host is absent.
define each_host
@set -e; for host in $(HOSTS); do \
    $(MAKE) --no-print-directory -C hosts/$$host $(1) PREFIX="$(abspath $(PREFIX))" DESTDIR="$(DESTDIR)" \
        PROFILE=$(PROFILE) ND_LIBDIR="$(libs)" ND_INCLUDEDIR="$(CURDIR)/include"; \
done
endef

.PHONY: all program libraries hosts rust install uninstall wheel dist clean
.PHONY: check-abi check-baseline check-installed check-prefix check-package check-dist check-wheel check-python check-sage
.DELETE_ON_ERROR:

all: libraries hosts

program:
	$(cargo) build --locked --profile $(PROFILE) -p ndescent

libraries: $(libs)/$(SONAME) $(libs)/libndescent.a

hosts: libraries
	$(call each_host,all)

# These crates and the wheel's reuse the build of the library that `program` makes. The bridge needs a C++ compiler.
rust:
	$(cargo) build --locked --profile $(PROFILE) --workspace --exclude ndescent-python \
	    $(if $(and $(filter cpp,$(HOSTS)),$(shell command -v $(CXX))),,--exclude ndescent-cxx)

$(out)/libndescent_c.so $(out)/libndescent_c.a: rust ;

$(libs)/$(SONAME): $(out)/libndescent_c.so
	mkdir -p $(libs)
	install -m 755 $< $@
	ln -sf $(SONAME) $(libs)/libndescent.so

# One object in which only nd_* is global, so that our GMP, FLINT and Rust runtime clash with nobody's.
$(libs)/libndescent.a: $(out)/libndescent_c.a $(libs)/$(SONAME)
	$(LD) -r --gc-sections --force-group-allocation --strip-debug -o $(libs)/ndescent.o \
	    $$(nm -D --defined-only $(libs)/$(SONAME) | sed 's/.* /-u /') $<
	$(OBJCOPY) --wildcard --keep-global-symbol='nd_*' -R .llvmbc -R .llvmcmd $(libs)/ndescent.o
	$(OBJCOPY) --strip-unneeded $(libs)/ndescent.o
	rm -f $@ && $(AR) rcs $@ $(libs)/ndescent.o && rm $(libs)/ndescent.o

configured := lib/pkgconfig/ndescent.pc lib/cmake/ndescent/ndescent-config.cmake \
    lib/cmake/ndescent/ndescent-config-version.cmake
installed := bin/ndescent include/ndescent.h lib/libndescent.a lib/libndescent.so lib/$(SONAME) $(configured)

install: all
	install -d "$(root)/bin" "$(root)/include" "$(root)/lib/pkgconfig" "$(root)/lib/cmake/ndescent"
	install -m 755 $(out)/ndescent "$(root)/bin"
	install -m 644 include/ndescent.h "$(root)/include"
	install -m 644 $(libs)/libndescent.a "$(root)/lib"
	install -m 755 $(libs)/$(SONAME) "$(root)/lib"
	ln -sf $(SONAME) "$(root)/lib/libndescent.so"
	@set -e; for file in $(configured); do \
	    sed -e 's|@PREFIX@|$(abspath $(PREFIX))|' -e 's|@VERSION@|$(VERSION)|' -e 's|@SONAME@|$(SONAME)|' \
	        -e 's|@STATIC_LIBS@|$(STATIC_LIBS)|' packaging/$${file##*/}.in > "$(root)/$$file"; \
	    chmod 644 "$(root)/$$file"; \
	done
	$(call each_host,install)

uninstall:
	$(call each_host,uninstall)
	rm -f $(foreach file,$(installed),"$(root)/$(file)")
	if [ -d "$(root)/lib/cmake/ndescent" ]; then rmdir "$(root)/lib/cmake/ndescent"; fi

archive := $(target)/dist/ndescent-$(VERSION)-$(shell uname -m)-linux

dist:
	rm -rf $(archive)
	$(MAKE) install PREFIX=$(archive) DESTDIR= HOSTS=
	CARGO="$(CARGO)" packaging/dist $(archive)

tools := $(target)/python-tools
sage := $(target)/python-sage

# Makes an environment with the packages that a file lists.
define environment
python3 -m venv $(@D)
$(@D)/bin/pip install -q --disable-pip-version-check -r $<
touch $@
endef

$(tools)/ready: packaging/python-tools.txt
	$(environment)

$(sage)/ready: packaging/python-sage.txt
	$(environment)

wheel: $(tools)/ready
	rm -rf $(target)/wheels
	CC="$(CARGO_CC)" $(tools)/bin/maturin build --locked --profile $(PROFILE) --strip --auditwheel check --out $(target)/wheels

check-baseline: program
	packaging/check-baseline $(out)/ndescent

check-abi: libraries
	tests/c/check-abi include $(libs)

# Installs to a scratch prefix, tests C and every host against it, and checks that uninstalling leaves no file.
check-installed: check-abi
	rm -rf $(scratch)
	$(MAKE) install PREFIX=$(scratch) DESTDIR=
	$(MAKE) check-prefix PREFIX=$(scratch) DESTDIR=
	$(MAKE) uninstall PREFIX=$(scratch) DESTDIR=
	@if find $(scratch) ! -type d | grep .; then echo "uninstall left the files above"; exit 1; fi

# Tests the copy that is installed under PREFIX.
check-prefix:
	$(MAKE) -C tests/c -j$$(nproc) PREFIX="$(abspath $(PREFIX))" BUILD=$(out)/c-tests
	$(call each_host,check)

check-package:
	CC="$(CARGO_CC)" CARGO="$(CARGO)" packaging/check-package $(target)

check-dist: dist
	packaging/check-dist $(archive).tar.gz

check-wheel: wheel
	$(tools)/bin/auditwheel show $(target)/wheels/*.whl | tr -s '\n ' ' ' | grep -o 'consistent with[^.]*"manylinux[^"]*"'
	packaging/check-wheel $(target)/wheels/*.whl

check-python: $(tools)/ready
	$(tools)/bin/ruff check --no-cache hosts
	$(tools)/bin/ruff format --no-cache --check hosts
	cd hosts/python && $(tools)/bin/mypy --strict --cache-dir $(target)/mypy ndescent tests ../tests

# Sage takes 2 GB, so this is outside CI.
check-sage: wheel $(sage)/ready
	packaging/check-wheel $(target)/wheels/*.whl $(sage)

clean:
	$(CARGO) clean
