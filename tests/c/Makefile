# Tests the copy of libndescent that is installed under PREFIX.

PREFIX ?= /usr/local
BUILD ?= ../../target/c-tests
CFLAGS ?= -O1 -g
VALGRIND ?= valgrind -q --error-exitcode=1 --leak-check=full --show-leak-kinds=definite,indirect \
    --errors-for-leak-kinds=definite,indirect

pkg-config = PKG_CONFIG_PATH="$(PREFIX)/lib/pkgconfig" pkg-config
compile = $(CC) -std=c99 -pedantic -Wall -Wextra -Werror $(CFLAGS) $(shell $(pkg-config) --cflags ndescent)
shared = $(shell $(pkg-config) --libs ndescent) -Wl,-rpath,"$(PREFIX)/lib"
static = $(subst -lndescent,-l:libndescent.a,$(shell $(pkg-config) --static --libs ndescent))

# These run under valgrind.
suites = values arguments pipeline stages callbacks threads operations
checks = $(suites) memory limits parity example gmp cmake docs

.PHONY: check $(checks)

check: $(checks)

$(checks): | $(BUILD)

$(BUILD):
	mkdir -p $@

$(suites):
	@$(compile) $@.c check.c -o $(BUILD)/$@ $(shared) -pthread
	@$(VALGRIND) $(BUILD)/$@
	@echo "ok: $@"

memory limits:
	@$(compile) $@.c check.c -o $(BUILD)/$@ $(shared) -pthread
	@$(BUILD)/$@
	@echo "ok: $@"

parity:
	@$(compile) run.c check.c -o $(BUILD)/run $(shared)
	@python3 ../../hosts/tests/parity.py "$(PREFIX)/bin/ndescent" c - $(BUILD)/run

# Runs a build of the example. pipeline.c checks the cubics themselves.
four_cubics = $(1) > $(BUILD)/$@.out && grep -qx 'dimension 2' $(BUILD)/$@.out && \
    [ $$(grep -c '^\[[012], [012]\]: .*[xyz]\*[xyz]' $(BUILD)/$@.out) -eq 4 ]

example:
	@$(compile) example.c -o $(BUILD)/example-shared $(shared)
	@$(compile) example.c -o $(BUILD)/example-static $(static)
	@$(call four_cubics,$(BUILD)/example-shared)
	@$(call four_cubics,$(BUILD)/example-static)
	@! readelf -d $(BUILD)/example-static | grep libndescent
	@echo "ok: the example, shared and static"

gmp:
	@$(compile) beside_gmp.c -o $(BUILD)/gmp-shared $(shared) -lgmp
	@$(compile) beside_gmp.c -o $(BUILD)/gmp-static $(static) -lgmp
	@$(compile) beside_gmp.c -o $(BUILD)/gmp-both-static -l:libgmp.a $(static)
	@$(call four_cubics,$(BUILD)/gmp-shared)
	@$(call four_cubics,$(BUILD)/gmp-static)
	@$(call four_cubics,$(BUILD)/gmp-both-static)
	@echo "ok: the example beside the system's GMP"

cmake:
	@rm -rf $(BUILD)/cmake
	@MAKEFLAGS= cmake -S . -B $(BUILD)/cmake -DCMAKE_PREFIX_PATH="$(PREFIX)" > /dev/null
	@MAKEFLAGS= cmake --build $(BUILD)/cmake > /dev/null
	@$(call four_cubics,$(BUILD)/cmake/example-shared)
	@$(call four_cubics,$(BUILD)/cmake/example-static)
	@echo "ok: the example through CMake"

# The C blocks of docs/c.md are these two files.
docs:
	@$(compile) own_factoring.c -o $(BUILD)/own_factoring $(shared)
	@$(BUILD)/own_factoring > $(BUILD)/docs.out && grep -q '^asked 1 time' $(BUILD)/docs.out
	@sed -n '/^```c$$/,/^```$$/{/^```/!p}' ../../docs/c.md > $(BUILD)/docs.c
	@cat example.c own_factoring.c | diff - $(BUILD)/docs.c
	@echo "ok: the examples of docs/c.md"
