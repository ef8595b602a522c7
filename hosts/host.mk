# What the Makefiles of the hosts share. The top Makefile calls them; each sets `present`, `host` and `needs`,
# and defines the targets build, put, and test.

PREFIX ?= /usr/local
PROFILE ?= release
build := $(abspath $(ND_LIBDIR)/../hosts/$(host))
root := $(DESTDIR)$(PREFIX)
version := $(shell sed -n 's/^version = "\(.*\)"/\1/p' ../../Cargo.toml)

# Links a module that finds libndescent at a path relative to itself.
link_module = $(CC) -std=gnu99 -O2 -Wall -Wextra -Werror -fPIC -shared -I$(ND_INCLUDEDIR) $(1) -o $@ \
    $(filter %.c,$^) -L$(ND_LIBDIR) -lndescent -Wl,-rpath,'$$ORIGIN/$(2)' -pthread
header := $(ND_INCLUDEDIR)/ndescent.h

# Checks that the host can do all that the program can. The wrapper's source and the host's command follow.
parity = python3 ../tests/parity.py "$(PREFIX)/bin/ndescent" $(host)
INTERRUPTS ?= 2000
interrupts = python3 ../tests/interrupts.py $(host) $(INTERRUPTS)

# The code blocks of a page of the manual that are marked with a language.
examples = sed -n '/^```$(1)$$/,/^```$$/p' ../../docs/$(2) | grep -v '^```'

.PHONY: all install uninstall check build put test
.DELETE_ON_ERROR:

ifeq ($(present),)
all install check:
	@echo "note: skipping $(host), which needs $(needs)"
else
all: build
install: put
check: test
endif
