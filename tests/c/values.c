/* Versions, statuses, the notation, and reading values. */
#include "check.h"

#include <stdlib.h>
#include <string.h>

static void versions_and_statuses(void) {
    nd_status status;
    CHECK(nd_abi_version() == ND_ABI_VERSION);
    CHECK(strchr(nd_version(), '.') != NULL);
    CHECK(strcmp(nd_error_message(), "") == 0);
    for (status = ND_OK; status <= ND_INTERNAL_ERROR; status++)
        CHECK(strcmp(nd_status_name(status), nd_status_name(-1)) != 0);
}

static void lists(void) {
    nd_value *value;
    const nd_value *item;
    int64_t small;
    size_t size;
    int kind;

    OK(nd_value_parse(" [ -6/4,[],\n[\"oo\", +9223372036854775807, 9223372036854775808 ] ] ", &value));
    EQUAL(value, "", "[-3/2, [], [\"oo\", 9223372036854775807, 9223372036854775808]]");
    EQUAL(value, "2/0", "oo");
    CHECK(length(value, "") == 3 && length(value, "1") == 0 && integer(value, "2/1") == INT64_MAX);
    CHECK(nd_value_kind(value, &kind) == ND_OK && kind == ND_LIST);
    CHECK(nd_value_kind(at(value, "0"), &kind) == ND_OK && kind == ND_NUMBER);
    CHECK(nd_value_kind(at(value, "2/0"), &kind) == ND_OK && kind == ND_TEXT);

    item = value;
    STATUS(ND_OUT_OF_RANGE, nd_value_item(value, 3, &item), "length 3");
    CHECK(item == NULL);
    STATUS(ND_OUT_OF_RANGE, nd_value_item(value, SIZE_MAX, &item), "index");
    STATUS(ND_OUT_OF_RANGE, nd_value_int64(at(value, "2/2"), &small), "64 bits");
    STATUS(ND_INVALID_INPUT, nd_value_int64(at(value, "0"), &small), "an integer");
    STATUS(ND_INVALID_INPUT, nd_value_length(at(value, "0"), &size), "a list");
    STATUS(ND_INVALID_INPUT, nd_value_member(value, "n", &item), "a record");
    nd_value_free(value);
}

static void records(void) {
    nd_field *field = field_of("0", NULL);
    nd_value *info;
    const nd_value *member;
    const char *name;
    int kind;

    OK(nd_field_info(field, &info));
    nd_field_free(field);
    EQUAL(info, "", "{characteristic: 0, modulus: []}");
    CHECK(nd_value_kind(info, &kind) == ND_OK && kind == ND_RECORD);
    CHECK(nd_value_name(info, 1, &name) == ND_OK && strcmp(name, "modulus") == 0);
    CHECK(at(info, "1") == at(info, "modulus"));
    STATUS(ND_OUT_OF_RANGE, nd_value_name(info, length(info, ""), &name), "index");
    STATUS(ND_OUT_OF_RANGE, nd_value_member(info, "colour", &member), "colour");
    nd_value_free(info);
}

static void malformed_text(void) {
    static const char *const texts[] = {"", " ", "x", "1.5", "1e3", "0x10", "--1", "1/0", "1/", "/2", "1/2/3", "1 2", "[",
                                        "]", "[1", "[1,", "[1,]", "[,1]", "[1 2]", "[1]]", "[1][2]", "\"oo", "\xff",
                                        "\xe2\x88\x92" "1", "{n: 1}"};
    enum { DEPTH = 100000 };
    char *deep = calloc(DEPTH + 1, 1);
    nd_value *value;
    size_t i;

    for (i = 0; i < sizeof texts / sizeof *texts; i++) {
        STATUS(ND_INVALID_INPUT, nd_value_parse(texts[i], &value), "");
        CHECK(value == NULL);
    }
    STATUS(ND_LIMIT_EXCEEDED, nd_value_parse(memset(deep, '[', DEPTH), &value), "16");
    free(deep);
}

int main(void) {
    versions_and_statuses();
    lists();
    records();
    malformed_text();
    return 0;
}
