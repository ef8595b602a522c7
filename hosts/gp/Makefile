host := gp
needs := the PARI headers (Debian: pari-gp libpari-dev)
present := $(shell $(CC) -include pari/pari.h -E -x c /dev/null >/dev/null 2>&1 && echo yes)
include ../host.mk

build: $(build)/ndescent_gp.so

# PARI's symbols come from the running gp, so the module links no second copy.
$(build)/ndescent_gp.so: module.c $(operations)
	mkdir -p $(build)
	$(call link_module,,..)

put: build
	install -d "$(root)/lib/ndescent" "$(root)/share/ndescent"
	install -m 755 $(build)/ndescent_gp.so "$(root)/lib/ndescent"
	install -m 644 engine.gp "$(root)/share/ndescent"
	sed -e 's|@MODULE@|$(PREFIX)/lib/ndescent/ndescent_gp.so|' -e 's|@DATADIR@|$(PREFIX)/share/ndescent|' \
	    ndescent.gp.in > "$(root)/share/ndescent/ndescent.gp"
	chmod 644 "$(root)/share/ndescent/ndescent.gp"

uninstall:
	rm -rf "$(root)/lib/ndescent" "$(root)/share/ndescent"

gp = gp -q -f -D colors=no -D parisizemax=1G -D debugmem=0 "$(PREFIX)/share/ndescent/ndescent.gp"

test:
	$(call examples,gp,gp.md) > $(build)/session
	sed -n 's/^? //p' $(build)/session | $(gp) > $(build)/output 2>&1
	grep -v '^? ' $(build)/session | diff - $(build)/output
	$(gp) tests.gp < /dev/null | tee $(build)/tests
	grep -q '^gp: [0-9]* passed, 0 failed$$' $(build)/tests
