/* Operations by name, and the types of their values. */
#include "check.h"

#include <string.h>

#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

static int has_type(const nd_value *value, const char *path, const char *expected) {
    const char *type;
    OK(nd_value_type(at(value, path), &type));
    return strcmp(type, expected) == 0;
}

static void records(void) {
    nd_value *record;

    OK(nd_run("rank", ARGUMENTS("curve", CURVE_37A1, "n", "2", "modulo", "[[1,0]]"), NULL, &record));
    EQUAL(record, "status", "ok");
    CHECK(integer(record, "rank_lower") == 1 && integer(record, "upper") == 1);
    EQUAL(record, "points/0/0", "0");
    CHECK(integer(record, "sha/0/dimension_upper") == 0 && integer(record, "sha/0/upper") == 0);
    CHECK(has_type(record, "curve", "curve") && has_type(record, "points/0", "point"));
    CHECK(has_type(record, "heights/0", "real") && has_type(record, "points", "list"));
    nd_value_free(record);

    OK(nd_run("model", ARGUMENTS("input", "y^2 = -x^4 - 1"), NULL, &record));
    CHECK(has_type(record, "locally_soluble", "truth") && has_type(record, "insoluble_at/1", "place"));
    EQUAL(record, "insoluble_at", "[2, \"oo\"]");
    EQUAL(record, "model/coefficients", "[0, 0, 0, -1, 0, 0, 0, -1]");
    EQUAL(record, "model/equations/variables", "[\"x\", \"y\", \"z\"]");
    nd_value_free(record);

    OK(nd_operations(&record));
    EQUAL(record, "0/name", "selmer");
    EQUAL(record, "0/arguments/1/default", "3");
    nd_value_free(record);
}

static void fails(nd_status status, const char *operation, const char *const *arguments, const char *words) {
    nd_value *record;
    STATUS(status, nd_run(operation, arguments, NULL, &record), words);
    nd_value_free(record);
}

static void failures(void) {
    nd_value *record;

    fails(ND_INVALID_INPUT, "ranks", ARGUMENTS("curve", CURVE_37A1), "no operation `ranks`");
    fails(ND_INVALID_INPUT, "rank", ARGUMENTS("curve"), "no value");
    fails(ND_INVALID_INPUT, "rank", ARGUMENTS("n", "2"), "`curve` is missing");
    fails(ND_INVALID_INPUT, "search", ARGUMENTS("model", SELMER_CUBIC), "`bound` is missing");
    fails(ND_INVALID_INPUT, "rank", ARGUMENTS("curve", CURVE_37A1, "maps", "1"), "no argument `maps`");
    fails(ND_INVALID_INPUT, "rank", ARGUMENTS("curve", CURVE_37A1, "modulo", "[[5,5]]"), "argument modulo");
    fails(ND_INVALID_INPUT, "rank", ARGUMENTS("curve", CURVE_37A1, "timeout", "-1"), "argument timeout");
    fails(ND_UNSUPPORTED, "selmer", ARGUMENTS("curve", CURVE_37A1, "n", "11"), "argument n");
    fails(ND_SINGULAR, "selmer", ARGUMENTS("curve", "[0,0]"), "argument curve");
    fails(ND_SINGULAR, "model", ARGUMENTS("model", "x^3 + y^3"), "argument model");
    fails(ND_NULL_POINTER, "rank", NULL, "`arguments`");

    STATUS(ND_TIMEOUT, nd_run("search", ARGUMENTS("model", SELMER_CUBIC, "bound", "10^12", "timeout", "0.1"), NULL, &record), "");
    EQUAL(record, "status", "timeout");
    CHECK(integer(record, "degree") == 3);
    nd_value_free(record);
}

int main(void) {
    records();
    failures();
    return 0;
}
