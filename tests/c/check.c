#include "check.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void check_that(int condition, const char *code, const char *file, int line) {
    if (!condition) {
        fprintf(stderr, "%s:%d: false: %s\n", file, line, code);
        exit(1);
    }
}

void check_status(nd_status expected, nd_status found, const char *words, const char *code, const char *file, int line) {
    const char *message = nd_error_message();
    if (found != expected || (found != ND_OK && (*message == '\0' || strstr(message, words) == NULL))) {
        fprintf(stderr, "%s:%d: %s\n  expected %s: ...%s...\n  found %s: %s\n", file, line, code,
                nd_status_name(expected), words, nd_status_name(found), found == ND_OK ? "" : message);
        exit(1);
    }
}

void check_text(const char *found, const char *expected, const char *file, int line) {
    if (strcmp(found, expected) != 0) {
        fprintf(stderr, "%s:%d: expected %s, found %s\n", file, line, expected, found);
        exit(1);
    }
}

const nd_value *at(const nd_value *value, const char *path) {
    char step[32];
    int used;
    while (sscanf(path, "%31[^/]%n", step, &used) == 1) {
        if (isdigit((unsigned char)step[0]))
            OK(nd_value_item(value, strtoul(step, NULL, 10), &value));
        else
            OK(nd_value_member(value, step, &value));
        path += used + (path[used] == '/');
    }
    return value;
}

const char *text(const nd_value *value, const char *path) {
    const char *result;
    OK(nd_value_string(at(value, path), &result));
    return result;
}

size_t length(const nd_value *value, const char *path) {
    size_t result;
    OK(nd_value_length(at(value, path), &result));
    return result;
}

int64_t integer(const nd_value *value, const char *path) {
    int64_t result;
    OK(nd_value_int64(at(value, path), &result));
    return result;
}

nd_field *field_of(const char *characteristic, const char *modulus) {
    nd_field *field;
    OK(nd_field_new(characteristic, modulus, &field));
    return field;
}

nd_curve *curve_of(const char *text) {
    nd_curve *curve;
    OK(nd_curve_parse(text, &curve));
    return curve;
}

nd_model *model_of(const char *text) {
    nd_model *model;
    OK(nd_model_parse(text, &model));
    return model;
}

nd_selmer *selmer_of(const char *text, uint32_t n, const nd_options *options) {
    nd_curve *curve = curve_of(text);
    nd_selmer *selmer;
    OK(nd_selmer_new(curve, n, options, &selmer));
    nd_curve_free(curve);
    return selmer;
}

nd_algebra *quaternions(const nd_field *field, int a, int b) {
    char products[512];
    nd_algebra *algebra;
    sprintf(products,
            "[[1,0,0,0], [0,1,0,0],   [0,0,1,0],  [0,0,0,1],"
            " [0,1,0,0], [%d,0,0,0],  [0,0,0,1],  [0,0,%d,0],"
            " [0,0,1,0], [0,0,0,-1],  [%d,0,0,0], [0,%d,0,0],"
            " [0,0,0,1], [0,0,%d,0],  [0,%d,0,0], [%d,0,0,0]]",
            a, a, b, -b, -a, b, -a * b);
    OK(nd_algebra_new(field, products, NULL, &algebra));
    return algebra;
}
