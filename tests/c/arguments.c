/* Null pointers in every place that forbids them, and arguments that are malformed or out of range. */
#include "check.h"

#include <math.h>

/* Makes the call `count` times, with its first, second, ... marked argument NULL. */
#define EACH_NULL(count, call) \
    for (int hole = 0; hole < count; hole++) STATUS(ND_NULL_POINTER, call, "is NULL")
#define A(x) (hole == 0 ? NULL : (x))
#define B(x) (hole == 1 ? NULL : (x))
#define C(x) (hole == 2 ? NULL : (x))
#define D(x) (hole == 3 ? NULL : (x))

typedef struct {
    nd_value *value;
    nd_options *options;
    nd_field *field;
    nd_curve *curve;
    nd_model *model;
    nd_selmer *selmer;
    nd_elements *elements;
    nd_covering *covering;
    nd_algebra *algebra;
    nd_etale *etale;
    nd_class *xi;
} handles;

/* Valid inputs, and outputs that no call may fill. */
static handles in, out;
static const nd_value *item;
static const char *string;
static size_t size;
static int64_t number;
static int flag;

static void make_handles(void) {
    in.field = field_of("0", NULL);
    in.curve = curve_of(CURVE_37A1);
    in.algebra = quaternions(in.field, 1, 1);
    OK(nd_field_info(in.field, &in.value));
    OK(nd_options_new(&in.options));
    OK(nd_selmer_new(in.curve, 3, NULL, &in.selmer));
    OK(nd_elements_new(in.selmer, NULL, &in.elements));
    OK(nd_covering_new(in.selmer, "[1]", NULL, &in.covering));
    OK(nd_covering_model(in.covering, &in.model));
    OK(nd_etale_new(in.curve, 2, NULL, NULL, &in.etale));
    OK(nd_class_from_point(in.etale, "[0,0]", NULL, &in.xi));
}

static void free_handles(handles *h) {
    nd_value_free(h->value);
    nd_options_free(h->options);
    nd_field_free(h->field);
    nd_curve_free(h->curve);
    nd_model_free(h->model);
    nd_selmer_free(h->selmer);
    nd_elements_free(h->elements);
    nd_covering_free(h->covering);
    nd_algebra_free(h->algebra);
    nd_etale_free(h->etale);
    nd_class_free(h->xi);
}

static void null_in_values_and_options(void) {
    EACH_NULL(2, nd_value_parse(A("1"), B(&out.value)));
    EACH_NULL(2, nd_value_kind(A(in.value), B(&flag)));
    EACH_NULL(2, nd_value_string(A(in.value), B(&string)));
    EACH_NULL(2, nd_value_int64(A(in.value), B(&number)));
    EACH_NULL(2, nd_value_length(A(in.value), B(&size)));
    EACH_NULL(2, nd_value_item(A(in.value), 0, B(&item)));
    EACH_NULL(2, nd_value_name(A(in.value), 0, B(&string)));
    EACH_NULL(3, nd_value_member(A(in.value), B("modulus"), C(&item)));
    EACH_NULL(1, nd_options_new(NULL));
    EACH_NULL(1, nd_options_set_jobs(NULL, 1));
    EACH_NULL(1, nd_options_set_timeout(NULL, 1));
    EACH_NULL(1, nd_options_set_proof(NULL, ND_PROOF_GRH));
    EACH_NULL(1, nd_options_set_method(NULL, ND_METHOD_FLEX));
    EACH_NULL(1, nd_options_set_progress(NULL, NULL, NULL));
    EACH_NULL(1, nd_options_set_cancel(NULL, NULL, NULL));
    EACH_NULL(1, nd_options_set_host(NULL, NULL));
    EACH_NULL(1, nd_answer_set(NULL, "1"));
    EACH_NULL(1, nd_answer_fail(NULL, "no"));
}

static void null_in_curves_and_models(void) {
    EACH_NULL(2, nd_field_new(A("0"), NULL, B(&out.field)));
    EACH_NULL(2, nd_field_info(A(in.field), B(&out.value)));
    EACH_NULL(3, nd_curve_new(A(in.field), B("[0,1]"), C(&out.curve)));
    EACH_NULL(2, nd_curve_parse(A("[0,1]"), B(&out.curve)));
    EACH_NULL(2, nd_curve_info(A(in.curve), B(&out.value)));
    EACH_NULL(2, nd_curve_minimal_model(A(in.curve), NULL, B(&out.value)));
    EACH_NULL(2, nd_curve_rank(A(in.curve), 0, 0, NULL, B(&out.value)));
    EACH_NULL(2, nd_curve_isogeny_descent(A(in.curve), 0, NULL, B(&out.value)));
    EACH_NULL(3, nd_model_new(A(in.field), B(SELMER_CUBIC), C(&out.model)));
    EACH_NULL(2, nd_model_parse(A(SELMER_CUBIC), B(&out.model)));
    EACH_NULL(2, nd_model_info(A(in.model), B(&out.value)));
    EACH_NULL(2, nd_model_jacobian(A(in.model), B(&out.curve)));
    EACH_NULL(3, nd_model_map(A(in.model), B(in.curve), C(&out.value)));
    EACH_NULL(4, nd_model_map_point(A(in.model), B(in.curve), C("[1,0,0]"), D(&out.value)));
    EACH_NULL(2, nd_model_minimise(A(in.model), NULL, B(&out.model), &out.value));
    EACH_NULL(2, nd_model_reduce(A(in.model), NULL, B(&out.model), &out.value));
    EACH_NULL(2, nd_model_insoluble_places(A(in.model), NULL, B(&out.value)));
    EACH_NULL(2, nd_model_search(A(in.model), 1, NULL, B(&out.value)));
    EACH_NULL(3, nd_model_equivalent(A(in.model), B(in.model), NULL, C(&flag)));
    EACH_NULL(3, nd_model_sum(A(in.model), B(in.model), NULL, C(&out.model), &out.value));
}

static void null_in_selmer_groups(void) {
    EACH_NULL(2, nd_selmer_new(A(in.curve), 3, NULL, B(&out.selmer)));
    EACH_NULL(2, nd_selmer_dimension(A(in.selmer), B(&size)));
    EACH_NULL(2, nd_selmer_info(A(in.selmer), B(&out.value)));
    EACH_NULL(3, nd_selmer_image(A(in.selmer), B("[0,0]"), C(&out.value)));
    EACH_NULL(2, nd_elements_new(A(in.selmer), NULL, B(&out.elements)));
    EACH_NULL(2, nd_elements_next(A(in.elements), B(&out.value)));
    EACH_NULL(3, nd_covering_new(A(in.selmer), B("[1]"), NULL, C(&out.covering)));
    EACH_NULL(2, nd_covering_info(A(in.covering), B(&out.value)));
    EACH_NULL(2, nd_covering_model(A(in.covering), B(&out.model)));
    EACH_NULL(2, nd_covering_map(A(in.covering), B(&out.value)));
    EACH_NULL(3, nd_covering_map_point(A(in.covering), B("[1,0,0]"), C(&out.value)));
}

static void null_in_stages(void) {
    EACH_NULL(3, nd_algebra_new(A(in.field), B("[[1]]"), NULL, C(&out.algebra)));
    EACH_NULL(2, nd_algebra_info(A(in.algebra), B(&out.value)));
    EACH_NULL(2, nd_algebra_trivialise(A(in.algebra), NULL, B(&out.value)));
    EACH_NULL(2, nd_etale_new(A(in.curve), 2, NULL, NULL, B(&out.etale)));
    EACH_NULL(2, nd_etale_info(A(in.etale), B(&out.value)));
    EACH_NULL(3, nd_model_theta_group(A(in.model), B(in.etale), NULL, C(&out.value)));
    EACH_NULL(3, nd_class_from_alpha(A(in.etale), B("[1,1,0,0]"), NULL, C(&out.xi)));
    EACH_NULL(3, nd_class_from_rho(A(in.etale), B("[]"), NULL, C(&out.xi)));
    EACH_NULL(3, nd_class_from_point(A(in.etale), B("[0,0]"), NULL, C(&out.xi)));
    EACH_NULL(3, nd_class_from_model(A(in.etale), B(in.model), NULL, C(&out.xi)));
    EACH_NULL(3, nd_class_from_selmer(A(in.selmer), B("[1]"), NULL, C(&out.xi)));
    EACH_NULL(2, nd_class_etale(A(in.xi), B(&out.etale)));
    EACH_NULL(2, nd_class_info(A(in.xi), B(&out.value)));
    EACH_NULL(3, nd_class_sum(A(in.xi), B(in.xi), C(&out.xi)));
    EACH_NULL(3, nd_class_equal(A(in.xi), B(in.xi), NULL, C(&flag)));
    EACH_NULL(2, nd_class_theta_group(A(in.xi), NULL, B(&out.value)));
    EACH_NULL(2, nd_class_flex_algebra(A(in.xi), NULL, B(&out.value)));
    EACH_NULL(2, nd_class_obstruction_algebra(A(in.xi), NULL, B(&out.algebra)));
    EACH_NULL(2, nd_class_model(A(in.xi), NULL, B(&out.model), &out.value));
    EACH_NULL(2, nd_class_equations(A(in.xi), NULL, B(&out.value), NULL));
}

static void bad_options(void) {
    nd_host host = {0};
    struct {
        nd_host known;
        void *further;
    } later = {{.size = sizeof later}, NULL};

    STATUS(ND_INVALID_INPUT, nd_options_set_timeout(in.options, -1), "timeout");
    STATUS(ND_INVALID_INPUT, nd_options_set_timeout(in.options, NAN), "timeout");
    OK(nd_options_set_timeout(in.options, INFINITY));
    STATUS(ND_INVALID_INPUT, nd_options_set_proof(in.options, 2), "proof");
    STATUS(ND_INVALID_INPUT, nd_options_set_method(in.options, -1), "method");
    STATUS(ND_INVALID_INPUT, nd_options_set_host(in.options, &host), "sizeof");
    OK(nd_options_set_host(in.options, &later.known));
    later.further = &later;
    STATUS(ND_UNSUPPORTED, nd_options_set_host(in.options, &later.known), "later version");
}

static void bad_fields_and_curves(void) {
    nd_field *f5 = field_of("5", NULL), *f7 = field_of("7", NULL);
    nd_curve *over_f5;
    nd_model *over_f7;

    STATUS(ND_INVALID_INPUT, nd_field_new("6", NULL, &out.field), "prime");
    STATUS(ND_INVALID_INPUT, nd_field_new("-7", NULL, &out.field), "prime");
    STATUS(ND_INVALID_INPUT, nd_field_new("1/2", NULL, &out.field), "integer");
    STATUS(ND_INVALID_INPUT, nd_field_new("0", "[-1,0,1]", &out.field), "reducible");
    STATUS(ND_INVALID_INPUT, nd_field_new("5", "[1,0,1]", &out.field), "reducible");
    STATUS(ND_INVALID_INPUT, nd_field_new("0", "[]", &out.field), "degree");
    STATUS(ND_INVALID_INPUT, nd_curve_new(in.field, "[1,2,3]", &out.curve), "a4");
    STATUS(ND_INVALID_INPUT, nd_curve_new(in.field, "[1,2x]", &out.curve), "2x");
    STATUS(ND_INVALID_INPUT, nd_curve_new(in.field, "[1,[2]]", &out.curve), "a number");
    STATUS(ND_INVALID_INPUT, nd_curve_new(f5, "[1,1/5]", &out.curve), "1/5");
    STATUS(ND_SINGULAR, nd_curve_new(in.field, "[-3,2]", &out.curve), "");
    STATUS(ND_LIMIT_EXCEEDED, nd_curve_parse("[0,9^9^9]", &out.curve), "");
    STATUS(ND_INVALID_INPUT, nd_model_new(in.field, "[1,2,3]", &out.model), "");
    STATUS(ND_SINGULAR, nd_model_new(in.field, "[1,1,0,0,0,0,0,0,0,0]", &out.model), "");

    OK(nd_curve_new(f5, "[1,1]", &over_f5));
    OK(nd_model_new(f7, SELMER_CUBIC, &over_f7));
    STATUS(ND_UNSUPPORTED, nd_selmer_new(over_f5, 3, NULL, &out.selmer), "over Q");
    STATUS(ND_BAD_CHARACTERISTIC, nd_etale_new(over_f5, 5, NULL, NULL, &out.etale), "");
    STATUS(ND_INVALID_INPUT, nd_model_map(over_f7, over_f5, &out.value), "different fields");
    STATUS(ND_INVALID_INPUT, nd_model_map(in.model, over_f5, &out.value), "different fields");
    nd_model_free(over_f7);
    nd_curve_free(over_f5);
    nd_field_free(f5);
    nd_field_free(f7);
}

static void bad_elements(void) {
    STATUS(ND_UNSUPPORTED, nd_selmer_new(in.curve, 4, NULL, &out.selmer), "4");
    CHECK(nd_selmer_new(in.curve, 0, NULL, &out.selmer) != ND_OK);
    CHECK(nd_etale_new(in.curve, UINT32_MAX, NULL, NULL, &out.etale) != ND_OK);
    STATUS(ND_INVALID_INPUT, nd_covering_new(in.selmer, "[1,0]", NULL, &out.covering), "");
    STATUS(ND_INVALID_INPUT, nd_covering_new(in.selmer, "[3]", NULL, &out.covering), "");
    STATUS(ND_INVALID_INPUT, nd_covering_new(in.selmer, "[257]", NULL, &out.covering), "");
    STATUS(ND_INVALID_INPUT, nd_selmer_image(in.selmer, "[1,1]", &out.value), "");
    STATUS(ND_INVALID_INPUT, nd_elements_new(in.selmer, "[[1,1]]", &out.elements), "");
    STATUS(ND_INVALID_INPUT, nd_covering_map_point(in.covering, "[0,0,0]", &out.value), "");
    STATUS(ND_INVALID_INPUT, nd_covering_map_point(in.covering, "[1]", &out.value), "");
    STATUS(ND_INVALID_INPUT, nd_algebra_new(in.field, "[[1,0],[1]]", NULL, &out.algebra), "rows");
    CHECK(nd_algebra_new(in.field, "[]", NULL, &out.algebra) != ND_INTERNAL_ERROR);
    STATUS(ND_NOT_CENTRAL_SIMPLE, nd_algebra_new(in.field, "[[0]]", NULL, &out.algebra), "");
    STATUS(ND_INVALID_INPUT, nd_etale_new(in.curve, 2, "[[[0,1],[1],[1]]]", NULL, &out.etale), "");
    STATUS(ND_INVALID_INPUT, nd_class_from_alpha(in.etale, "[1,1]", NULL, &out.xi), "");
    STATUS(ND_NOT_A_UNIT, nd_class_from_alpha(in.etale, "[1,0,0,0]", NULL, &out.xi), "");
    STATUS(ND_NOT_IN_H, nd_class_from_alpha(in.etale, "[1,2,0,0]", NULL, &out.xi), "");
    STATUS(ND_INVALID_INPUT, nd_class_from_rho(in.etale, "[[1]]", NULL, &out.xi), "");
    STATUS(ND_INVALID_INPUT, nd_class_from_model(in.etale, in.model, NULL, &out.xi), "");
}

int main(void) {
    make_handles();
    /* A failure clears the outputs, also those after the argument at fault. */
    out = in;
    null_in_values_and_options();
    null_in_curves_and_models();
    null_in_selmer_groups();
    null_in_stages();
    out.options = NULL;
    bad_options();
    bad_fields_and_curves();
    bad_elements();
    CHECK(!out.value && !out.field && !out.curve && !out.model && !out.selmer && !out.elements && !out.covering &&
          !out.algebra && !out.etale && !out.xi);
    free_handles(&out);
    free_handles(&in);
    return 0;
}
