/* Hosts that answer rightly, wrongly or not at all; progress, cancellation and timeouts. */
#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* y^2 = x^3 - 25x has rank 1 and all its 2-torsion, so every field of its 2-descent is Q. */
#define CONGRUENT "[-25,0]"
#define P "2305843009213693951"
#define Q "618970019642690137449562111"

/* What the host is to do, and how often it was asked. */
static struct {
    nd_status status;
    const char *answer, *reason;
    int calls;
} script;

static nd_options *options;

static nd_status scripted(void *data, const nd_value *request, nd_answer *answer) {
    CHECK(data == &script && length(request, "") > 0);
    script.calls++;
    STATUS(ND_NULL_POINTER, nd_answer_set(answer, NULL), "text");
    if (script.reason) return nd_answer_fail(answer, script.reason);
    /* The library must notice a malformed answer even if the host ignores this status. */
    if (script.answer) nd_answer_set(answer, script.answer);
    return script.status;
}

static void use(nd_host host) {
    host.size = sizeof host;
    host.data = &script;
    OK(nd_options_set_host(options, &host));
}

static nd_status run(nd_status (*work)(nd_value **), nd_status status, const char *answer, const char *reason,
                     nd_value **result) {
    nd_value *ignored = NULL;
    script.status = status, script.answer = answer, script.reason = reason, script.calls = 0;
    status = work(result ? result : &ignored);
    CHECK(script.calls > 0);
    nd_value_free(ignored);
    return status;
}

/* The ways to decline or fail that all callbacks share. */
static void failures(nd_status (*work)(nd_value **)) {
    OK(run(work, ND_OK, NULL, NULL, NULL));
    STATUS(ND_HOST_ERROR, run(work, ND_OK, NULL, "the stack overflows", NULL), "the stack overflows");
    STATUS(ND_HOST_ERROR, run(work, -7, NULL, NULL, NULL), "-7");
    STATUS(ND_HOST_ERROR, run(work, ND_OK, "[1,", NULL, NULL), "the text ends");
    STATUS(ND_HOST_ERROR, run(work, ND_OK, "5", NULL, NULL), "a list");
    STATUS(ND_CANCELLED, run(work, ND_CANCELLED, NULL, NULL, NULL), "");
    STATUS(ND_TIMEOUT, run(work, ND_TIMEOUT, NULL, NULL, NULL), "");
}

static nd_status minimal_model(nd_value **result) {
    nd_curve *curve = curve_of("[0," P "*" Q "]");
    nd_status status = nd_curve_minimal_model(curve, options, result);
    nd_curve_free(curve);
    return status;
}

static void factoring(void) {
    nd_value *minimal;
    /* A table that ends before `factor`, as from an older header. */
    nd_host old = {.size = offsetof(nd_host, factor), .data = &script, .factor = scripted};
    void *exact = memcpy(malloc(old.size), &old, old.size);

    OK(nd_options_set_host(options, exact));
    free(exact);
    OK(minimal_model(&minimal));
    CHECK(script.calls == 0);
    nd_value_free(minimal);

    use((nd_host){.factor = scripted});
    OK(run(minimal_model, ND_OK, "[" Q ", " P "]", NULL, &minimal));
    EQUAL(minimal, "local_data/3/prime", Q);
    nd_value_free(minimal);
    STATUS(ND_HOST_ERROR, run(minimal_model, ND_OK, "[7]", NULL, NULL), "");
    STATUS(ND_HOST_ERROR, run(minimal_model, ND_OK, "[0]", NULL, NULL), "");
    failures(minimal_model);
}

static nd_status two_selmer(nd_value **result) {
    nd_curve *curve = curve_of(CONGRUENT);
    nd_selmer *selmer;
    nd_status status = nd_selmer_new(curve, 2, options, &selmer);
    if (status == ND_OK) OK(nd_selmer_info(selmer, result));
    nd_selmer_free(selmer);
    nd_curve_free(curve);
    return status;
}

static nd_status classes_of_q(void *data, const nd_value *request, nd_answer *answer) {
    CHECK(length(request, "modulus") == 2 && integer(request, "p") == 2 && !integer(request, "unconditional"));
    EQUAL(request, "primes", "[2, 5]");
    return scripted(data, request, answer);
}

static void power_classes(void) {
    nd_value *info;

    use((nd_host){.power_classes = classes_of_q});
    OK(run(two_selmer, ND_OK, "[[-1, 2/9, 5, 7], [[1,0,0,2], [0,-1,0,0], [1,1,3,-4], [0,0,2,0]]]", NULL, &info));
    CHECK(integer(info, "dimension") == 3 && strstr(text(info, "assumes"), "host class group"));
    nd_value_free(info);
    OK(run(two_selmer, ND_OK, NULL, NULL, &info));
    CHECK(integer(info, "dimension") == 3 && !strstr(text(info, "assumes"), "host"));
    nd_value_free(info);

    /* Not in L(S, 2); zero; too few; a row of the wrong length. */
    STATUS(ND_HOST_ERROR, run(two_selmer, ND_OK, "[[-1,2,35], [[1,0,0], [0,1,0], [0,0,1]]]", NULL, NULL), "");
    STATUS(ND_HOST_ERROR, run(two_selmer, ND_OK, "[[-1,2,0], [[1,0,0], [0,1,0], [0,0,1]]]", NULL, NULL), "");
    STATUS(ND_HOST_ERROR, run(two_selmer, ND_OK, "[[-1,2,5], [[1,0,0], [0,1,0]]]", NULL, NULL), "");
    STATUS(ND_HOST_ERROR, run(two_selmer, ND_OK, "[[-1,2,5], [[1,0]]]", NULL, NULL), "");
    failures(two_selmer);
}

static nd_status trivialise(const char *modulus, int a, int b, nd_value **result) {
    nd_field *field = field_of("0", modulus);
    nd_algebra *algebra = quaternions(field, a, b);
    nd_status status = nd_algebra_trivialise(algebra, options, result);
    nd_algebra_free(algebra);
    nd_field_free(field);
    return status;
}

static nd_status split_over_q(nd_value **result) {
    return trivialise(NULL, 1, 1, result);
}

static nd_status hamilton_over_q(nd_value **result) {
    return trivialise(NULL, -1, -1, result);
}

static void black_box(void) {
#define MATRICES "[[[1, 0], [0, 1]], [[1, 0], [0, -1]], [[0, 1], [1, 0]], [[0, 1], [-1, 0]]]"
    nd_value *outcome;

    use((nd_host){.black_box = scripted});
    OK(run(split_over_q, ND_OK, "[1, " MATRICES "]", NULL, &outcome));
    EQUAL(outcome, "matrices", MATRICES);
    EQUAL(outcome, "assumes", "[]");
    nd_value_free(outcome);
    OK(run(hamilton_over_q, ND_OK, "[0, [2, \"oo\"]]", NULL, &outcome));
    EQUAL(outcome, "places", "[2, \"oo\"]");
    EQUAL(outcome, "assumes", "[\"host black box\"]");
    nd_value_free(outcome);

    STATUS(ND_HOST_ERROR, run(hamilton_over_q, ND_OK, "[1, " MATRICES "]", NULL, NULL), "matrices");
    STATUS(ND_HOST_ERROR, run(split_over_q, ND_OK, "[1, [[[1]]]]", NULL, NULL), "matrices");
    STATUS(ND_HOST_ERROR, run(split_over_q, ND_OK, "[0, []]", NULL, NULL), "place");
    STATUS(ND_HOST_ERROR, run(split_over_q, ND_OK, "[0, [2, 6]]", NULL, NULL), "place");
    failures(split_over_q);
}

/* (-1, -1) splits over Q(sqrt(-10003)), but no short vector shows it. */
static nd_status hamilton_over_k(nd_value **result) {
    return trivialise("[10003,0,1]", -1, -1, result);
}

static nd_status norms_over_k(void *data, const nd_value *request, nd_answer *answer) {
    CHECK(length(request, "modulus") == 3 && length(request, "extension") == 3 && length(request, "element") == 2);
    return scripted(data, request, answer);
}

static void norm_equations(void) {
    use((nd_host){.norm_equation = norms_over_k});
    STATUS(ND_HOST_ERROR, run(hamilton_over_k, ND_OK, "[[101, 1]]", NULL, NULL), "norm");
    STATUS(ND_HOST_ERROR, run(hamilton_over_k, ND_OK, "[[]]", NULL, NULL), "norm");
    /* The local invariants show this word to be false. */
    STATUS(ND_HOST_ERROR, run(hamilton_over_k, ND_OK, "[]", NULL, NULL), "norm");
    failures(hamilton_over_k);
}

static int count_down(void *data) {
    return (*(long *)data)-- == 0;
}

static void count_reports(void *data, const char *stage, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    *(long *)data += *stage != '\0';
}

/* Cancels ever later, until the work gets through. */
static void cancellation(void) {
    nd_curve *curve = curve_of(CURVE_681B1);
    nd_selmer *selmer = NULL;
    long polls, left, reports = 0;

    OK(nd_options_set_host(options, NULL));
    OK(nd_options_set_cancel(options, count_down, &left));
    OK(nd_options_set_progress(options, count_reports, &reports));
    for (polls = 0; selmer == NULL; polls = 4 * polls + 1) {
        nd_status status = (left = polls, nd_selmer_new(curve, 3, options, &selmer));
        STATUS(left < 0 ? ND_CANCELLED : ND_OK, status, "");
    }
    CHECK(polls > 1 && reports > 0);
    nd_selmer_free(selmer);

    OK(nd_options_set_cancel(options, NULL, NULL));
    OK(nd_options_set_timeout(options, 1e-9));
    STATUS(ND_TIMEOUT, nd_selmer_new(curve, 3, options, &selmer), "");
    nd_curve_free(curve);
}

int main(void) {
    OK(nd_options_new(&options));
    factoring();
    power_classes();
    black_box();
    norm_equations();
    cancellation();
    nd_options_free(options);
    return 0;
}
