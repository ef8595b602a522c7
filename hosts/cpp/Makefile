host := cpp
needs := a C++17 compiler (Debian: g++)
present := $(shell command -v $(CXX))
include ../host.mk

OBJCOPY ?= objcopy
out := $(abspath $(ND_LIBDIR)/..)
generated := $(out)/../cxxbridge
exported := _ZN8ndescent6bridge _ZNK8ndescent6bridge _ZN4rust10cxxbridge _ZNK4rust10cxxbridge _ZT[ISV]N4rust
compile = $(CXX) -std=c++17 -Wall -Wextra -Werror -o $(build)/$(basename $(notdir $(1))) $(1) \
    $$(PKG_CONFIG_PATH="$(PREFIX)/lib/pkgconfig" pkg-config --cflags --libs ndescent-cxx)

build: $(build)/libndescent_cxx.a

# One object in which only the bridge is global, so that our GMP and FLINT clash with nobody's.
$(build)/libndescent_cxx.a: $(out)/libndescent_cxx.a
	mkdir -p $(build)
	nm --defined-only -g $< 2>/dev/null | awk '{print $$3}' | grep $(exported:%=-e '^%') | sort -u > $(build)/symbols
	$(LD) -r --gc-sections --force-group-allocation --strip-debug -o $(build)/bridge.o $$(sed 's/^/-u /' $(build)/symbols) $<
	$(OBJCOPY) --keep-global-symbols=$(build)/symbols -R .llvmbc -R .llvmcmd $(build)/bridge.o
	rm -f $@ && $(AR) rcs $@ $(build)/bridge.o

put: build
	install -d "$(root)/include/ndescent" "$(root)/lib/pkgconfig"
	install -m 644 ndescent.hpp "$(root)/include"
	cat $(generated)/rust/cxx.h $(generated)/ndescent-cxx/src/lib.rs.h > $(build)/bridge.hpp
	install -m 644 $(build)/bridge.hpp operations.hpp "$(root)/include/ndescent"
	install -m 644 $(build)/libndescent_cxx.a "$(root)/lib"
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@VERSION@|$(version)|' ndescent-cxx.pc.in > $(build)/ndescent-cxx.pc
	install -m 644 $(build)/ndescent-cxx.pc "$(root)/lib/pkgconfig"

uninstall:
	rm -rf "$(root)/include/ndescent" "$(root)/include/ndescent.hpp" "$(root)/lib/libndescent_cxx.a" \
	    "$(root)/lib/pkgconfig/ndescent-cxx.pc"

test:
	$(call examples,cpp,cpp.md) > $(build)/example.cpp
	$(call compile,$(build)/example.cpp)
	$(build)/example > $(build)/output
	$(call examples,text,cpp.md) | diff - $(build)/output
	$(call compile,tests.cpp)
	$(build)/tests
	$(call compile,run.cpp)
	$(parity) ndescent.hpp $(build)/run
