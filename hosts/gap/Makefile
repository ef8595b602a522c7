host := gap
needs := GAP and its headers (Debian: gap-core gap-dev)
GAP ?= gap
GAP_SYSINFO ?= $(firstword $(wildcard /usr/lib/gap/sysinfo.gap /usr/local/lib/gap/sysinfo.gap))
present := $(and $(GAP_SYSINFO),$(shell command -v $(GAP)))
include ../host.mk

sysinfo = $(shell . $(GAP_SYSINFO) && echo $$$(1))
staged := $(build)/ndescent
package := $(root)/share/gap/pkg/ndescent
gap := $(GAP) -q -A -r --quitonbreak

build: $(build)/ndescent.so $(staged)/doc/manual.six

$(build)/ndescent.so: src/module.c $(header)
	mkdir -p $(build)
	$(call link_module,$(subst -I,-isystem ,$(call sysinfo,GAP_CPPFLAGS)),../../../../../../lib)

$(staged)/doc/manual.six: doc/manual.xml
	rm -rf $(@D) && mkdir -p $(@D) && cp $< $(@D)
	$(gap) -c 'MakeGAPDocDoc("$(@D)", "manual", [], "ndescent", "nopdf");; CopyHTMLStyleFiles("$(@D)"); QuitGap();' \
	    < /dev/null > $(build)/manual.log

put: build
	install -d "$(package)/bin/$(call sysinfo,GAParch)" "$(package)/doc" "$(package)/gap" "$(package)/tst"
	install -m 755 $(build)/ndescent.so "$(package)/bin/$(call sysinfo,GAParch)"
	install -m 644 init.g read.g "$(package)"
	install -m 644 gap/* "$(package)/gap"
	install -m 644 $(addprefix $(staged)/doc/,*.txt *.html *.css *.js *.six *.xml) "$(package)/doc"
	sed "s/@VERSION@/$(version)/" PackageInfo.g.in > $(build)/PackageInfo.g
	$(call examples,gap,gap.md) > $(build)/examples.tst
	install -m 644 $(build)/PackageInfo.g "$(package)"
	install -m 644 tst/* $(build)/examples.tst "$(package)/tst"

uninstall:
	rm -rf "$(package)"

test:
	$(gap) -l "$(PREFIX)/share/gap;" "$(package)/tst/testall.g" < /dev/null
	timeout --foreground 300 $(GAP) -q -A -r -T -l "$(PREFIX)/share/gap;" < interrupt.g > $(build)/output 2>&1
	grep -q '^Error, \(user interrupt\|ndescent: cancelled\)' $(build)/output && [ "$$(tail -n 1 $(build)/output)" = 1 ]
	$(parity) gap/ndescent.gi $(gap) -l "$(PREFIX)/share/gap;"
	$(interrupts) $(GAP) -q -A -r -T -l "$(PREFIX)/share/gap;"
