/* Runs the example in a program that uses the system's GMP with an allocator of its own, as GP and GAP do. */
#define main example
#include "example.c"
#undef main

#include <gmp.h>

static size_t allocations;

static void *counted_malloc(size_t size) {
    allocations++;
    return malloc(size);
}

int main(void) {
    mpz_t a, b;
    size_t before;
    int wrong;

    mp_set_memory_functions(counted_malloc, NULL, NULL);
    mpz_init(a);
    mpz_fac_ui(a, 100);
    before = allocations;

    example();
    /* The library's GMP is its own. */
    wrong = before == 0 || allocations != before;

    mpz_init(b);
    mpz_fac_ui(b, 99);
    mpz_mul_ui(b, b, 100);
    wrong |= allocations == before || mpz_cmp(a, b) != 0;
    mpz_clears(a, b, NULL);
    return wrong;
}
