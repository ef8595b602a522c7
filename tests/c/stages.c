/* Entering a descent at each of its stages, over each kind of field. */
#include "check.h"

static int equal(const nd_class *a, const nd_class *b) {
    int result;
    OK(nd_class_equal(a, b, NULL, &result));
    return result;
}

static nd_class *class_of_point(const nd_etale *etale, const char *point) {
    nd_class *xi;
    OK(nd_class_from_point(etale, point, NULL, &xi));
    return xi;
}

/* The model that a method gives has the curve as its Jacobian, and the class or its negative as its class. */
static void check_model(const nd_class *xi, const nd_curve *curve, int method) {
    nd_options *options;
    nd_etale *etale;
    nd_model *model;
    nd_class *back, *sum, *zero;
    nd_value *obstruction, *map;

    OK(nd_options_new(&options));
    OK(nd_options_set_method(options, method));
    OK(nd_class_model(xi, options, &model, &obstruction));
    CHECK(model != NULL && length(obstruction, "places") == 0);
    OK(nd_model_map(model, curve, &map));
    OK(nd_class_etale(xi, &etale));
    OK(nd_class_from_model(etale, model, NULL, &back));
    OK(nd_class_sum(xi, back, &sum));
    zero = class_of_point(etale, "[]");
    CHECK(equal(xi, back) || equal(sum, zero));
    nd_class_free(zero);
    nd_class_free(sum);
    nd_class_free(back);
    nd_etale_free(etale);
    nd_value_free(map);
    nd_value_free(obstruction);
    nd_model_free(model);
    nd_options_free(options);
}

/* The class of (0, 0) on 37a1, through alpha, rho and its algebras to a model. */
static void class_to_model(const char *characteristic, const char *modulus, uint32_t n, int method) {
    nd_field *field = field_of(characteristic, modulus);
    nd_curve *curve;
    nd_etale *etale;
    nd_class *xi, *from_alpha, *from_rho;
    nd_algebra *algebra;
    nd_value *info, *cocycle, *flex, *outcome, *equations;

    OK(nd_curve_new(field, CURVE_37A1, &curve));
    OK(nd_etale_new(curve, n, NULL, NULL, &etale));
    xi = class_of_point(etale, "[0,0]");
    OK(nd_class_info(xi, &info));
    OK(nd_class_from_alpha(etale, text(info, "alpha"), NULL, &from_alpha));
    OK(nd_class_from_rho(etale, text(info, "rho"), NULL, &from_rho));
    CHECK(equal(xi, from_alpha) && equal(xi, from_rho));

    OK(nd_class_theta_group(xi, NULL, &cocycle));
    OK(nd_class_flex_algebra(xi, NULL, &flex));
    CHECK(length(cocycle, "") == n * n && length(flex, "") == n * n * n * n);
    OK(nd_class_obstruction_algebra(xi, NULL, &algebra));
    OK(nd_algebra_trivialise(algebra, NULL, &outcome));
    CHECK(integer(outcome, "split") && length(outcome, "matrices") == n * n && length(outcome, "matrices/0") == n);
    OK(nd_class_equations(xi, NULL, &equations, NULL));
    CHECK(length(equations, "") == 1);
    check_model(from_rho, curve, method);

    nd_value_free(equations);
    nd_value_free(outcome);
    nd_value_free(flex);
    nd_value_free(cocycle);
    nd_value_free(info);
    nd_algebra_free(algebra);
    nd_class_free(from_rho);
    nd_class_free(from_alpha);
    nd_class_free(xi);
    nd_etale_free(etale);
    nd_curve_free(curve);
    nd_field_free(field);
}

/* On y^2 = x^3 - x, with the host's own order of E[2], alpha = (a, b, c) is obstructed where the conic
 * a u^2 - 2b v^2 + c w^2 has no point. */
static void own_alpha(void) {
    nd_curve *curve = curve_of("[-1,0]");
    nd_etale *etale;
    nd_class *xi, *of_point;
    nd_model *model;
    nd_value *info, *obstruction;

    OK(nd_etale_new(curve, 2, "[[[0,1],[1],[]], [[0,1],[],[]], [[0,1],[-1],[]]]", NULL, &etale));
    OK(nd_etale_info(etale, &info));
    EQUAL(info, "orbits/2/x", "[-1]");

    OK(nd_class_from_alpha(etale, "[1,-1,-1,1]", NULL, &xi));
    of_point = class_of_point(etale, "[0,0]");
    CHECK(equal(xi, of_point));
    nd_class_free(xi);

    OK(nd_class_from_alpha(etale, "[1,-1,1,-1]", NULL, &xi));
    CHECK(!equal(xi, of_point));
    OK(nd_class_model(xi, NULL, &model, &obstruction));
    CHECK(model == NULL);
    EQUAL(obstruction, "places", "[2, \"oo\"]");
    nd_value_free(obstruction);
    nd_value_free(info);
    nd_class_free(of_point);
    nd_class_free(xi);
    nd_etale_free(etale);
    nd_curve_free(curve);
}

static void selmer_element(void) {
    nd_selmer *selmer = selmer_of(CURVE_37A1, 3, NULL);
    nd_value *element, *matrices;
    nd_covering *covering;
    nd_model *model;
    nd_etale *etale;
    nd_class *xi, *of_point, *zero;

    OK(nd_selmer_image(selmer, "[0,0]", &element));
    OK(nd_class_from_selmer(selmer, text(element, ""), NULL, &xi));
    OK(nd_class_etale(xi, &etale));
    of_point = class_of_point(etale, "[0,0]");
    zero = class_of_point(etale, "[]");
    CHECK(equal(xi, of_point) && !equal(xi, zero));

    OK(nd_covering_new(selmer, text(element, ""), NULL, &covering));
    OK(nd_covering_model(covering, &model));
    OK(nd_model_theta_group(model, etale, NULL, &matrices));
    CHECK(length(matrices, "") == 1 && length(matrices, "0") == 3 && length(matrices, "0/2") == 3);
    nd_value_free(matrices);
    nd_value_free(element);
    nd_model_free(model);
    nd_covering_free(covering);
    nd_class_free(zero);
    nd_class_free(of_point);
    nd_class_free(xi);
    nd_etale_free(etale);
    nd_selmer_free(selmer);
}

/* Two cubics of 1722f1 whose sum is obstructed at 3 and 7 [CFOSS III]. */
static void sums_of_models(void) {
    nd_model *a = model_of("x^3 - 2x^2z + 2xy^2 + xyz + 3xz^2 + y^3 + 3y^2z - yz^2 + 2z^3");
    nd_model *b = model_of("3x^2y + x^2z - xy^2 + 3xyz - 2xz^2 + y^3 + 6yz^2 + z^3"), *sum;
    nd_value *obstruction;
    int equivalent;

    OK(nd_model_sum(a, b, NULL, &sum, &obstruction));
    CHECK(sum == NULL);
    EQUAL(obstruction, "places", "[3, 7]");
    CHECK(nd_model_equivalent(a, b, NULL, &equivalent) == ND_OK && !equivalent);
    CHECK(nd_model_equivalent(a, a, NULL, &equivalent) == ND_OK && equivalent);
    nd_value_free(obstruction);
    nd_model_free(b);
    nd_model_free(a);
}

static void hamilton(const char *characteristic, const char *modulus, const char *places) {
    nd_field *field = field_of(characteristic, modulus);
    nd_algebra *algebra = quaternions(field, -1, -1);
    nd_value *info, *outcome;

    OK(nd_algebra_info(algebra, &info));
    CHECK(integer(info, "degree") == 2 && length(info, "products") == 16 && length(info, "one") == 4);
    EQUAL(info, "field/modulus", modulus ? modulus : "[]");
    OK(nd_algebra_trivialise(algebra, NULL, &outcome));
    EQUAL(outcome, "places", places);
    CHECK(length(outcome, "invariants") == length(outcome, "places"));
    CHECK(integer(outcome, "split") == (length(outcome, "places") == 0));
    nd_value_free(outcome);
    nd_value_free(info);
    nd_algebra_free(algebra);
    nd_field_free(field);
}

int main(void) {
    class_to_model("0", NULL, 2, ND_METHOD_SEGRE);
    class_to_model("0", NULL, 3, ND_METHOD_HESSE);
    class_to_model("13", NULL, 3, ND_METHOD_FLEX);
    class_to_model("5", "[2,0,1]", 3, ND_METHOD_SEGRE);
    class_to_model("0", "[1,0,1]", 2, ND_METHOD_FASTEST);
    own_alpha();
    selmer_element();
    sums_of_models();
    hamilton("0", NULL, "[2, \"oo\"]");
    hamilton("7", NULL, "[]");
    hamilton("7", "[1, 0, 1]", "[]");
    hamilton("0", "[2, 0, 1]", "[]");
    hamilton("0", "[-2, 0, 1]", "[\"oo_0\", \"oo_1\"]");
    return 0;
}
