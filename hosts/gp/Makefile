host := gp
needs := the PARI headers (Debian: pari-gp libpari-dev)
present := $(shell $(CC) -include pari/pari.h -E -x c /dev/null >/dev/null 2>&1 && echo yes)
include ../host.mk

build: $(build)/ndescent_gp.so

# PARI's symbols come from the running gp, so the module links no second copy.
$(build)/ndescent_gp.so: module.c $(header)
	mkdir -p $(build)
	$(call link_module,,..)

put: build
	install -d "$(root)/lib/ndescent" "$(root)/share/ndescent"
	install -m 755 $(build)/ndescent_gp.so "$(root)/lib/ndescent"
	install -m 644 convert.gp engine.gp "$(root)/share/ndescent"
	sed -e 's|@MODULE@|$(PREFIX)/lib/ndescent/ndescent_gp.so|' -e 's|@DATADIR@|$(PREFIX)/share/ndescent|' \
	    ndescent.gp.in > "$(root)/share/ndescent/ndescent.gp"
	chmod 644 "$(root)/share/ndescent/ndescent.gp"

uninstall:
	rm -rf "$(root)/lib/ndescent" "$(root)/share/ndescent"

gp = timeout --foreground 300 $(session)
session = gp -q -f -D colors=no -D parisizemax=1G -D debugmem=0 "$(PREFIX)/share/ndescent/ndescent.gp"

test:
	$(call examples,gp,gp.md) > $(build)/session
	sed -n 's/^? //p' $(build)/session | $(gp) > $(build)/output 2>&1
	grep -v '^? ' $(build)/session | diff - $(build)/output
	$(gp) tests.gp < /dev/null | tee $(build)/tests
	grep -qx "gp: $$(grep -c '^check("' tests.gp) passed, 0 failed" $(build)/tests
	[ "$$($(gp) < interrupt.gp 2> $(build)/errors | tr -d '\n')" = 11 ]
	[ $$(grep -c 'user interrupt' $(build)/errors) = 2 ]
	$(parity) ndescent.gp.in $(session)
	$(interrupts) $(session)
	for name in $$(sed -n 's/^\(nd[a-z]*\)(.*/\1/p' ndescent.gp.in); do \
	    echo "?$$name" | $(gp) | grep -q "^$$name(.*): " && echo '?ndescent' | $(gp) | grep -qw $$name || \
	        { echo "$$name has no help"; exit 1; }; \
	done
