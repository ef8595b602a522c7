/* Supplies a factorisation that the library would need long for. */
#include <ndescent.h>
#include <stdio.h>

#define P "170141183460469231731687303715884105727"
#define Q "57896044618658097711785492504343953926634992332820282019728792003956564819949"

static nd_status factor(void *data, const nd_value *request, nd_answer *answer) {
    const nd_value *n;
    const char *digits;

    if (nd_value_member(request, "n", &n) != ND_OK || nd_value_string(n, &digits) != ND_OK)
        return nd_answer_fail(answer, nd_error_message());
    printf("asked %d time(s), for %.10s...\n", ++*(int *)data, digits);
    return nd_answer_set(answer, "[" P ", " Q "]");
}

int main(void) {
    int calls = 0;
    nd_host host = {.size = sizeof host, .data = &calls, .factor = factor};
    nd_options *options = NULL;
    nd_curve *curve = NULL;
    nd_value *minimal = NULL;
    const char *text;

    int failed = nd_options_new(&options) || nd_options_set_host(options, &host) ||
                 nd_curve_parse("y^2 = x^3 + " P "*" Q, &curve) ||
                 nd_curve_minimal_model(curve, options, &minimal) || nd_value_string(minimal, &text);
    puts(failed ? nd_error_message() : text);
    nd_value_free(minimal);
    nd_curve_free(curve);
    nd_options_free(options);
    return failed;
}
