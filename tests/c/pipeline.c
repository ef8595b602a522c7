/* Curves, Selmer groups, coverings, models, searches and ranks over Q. */
#include "check.h"

#include <string.h>

/* It has rank 0, and (0, 0) has order 5. */
#define CURVE_11A3 "[0,-1,1,0,0]"

/* Checks that each covering has degree n, the invariants of the minimal curve and a point at every place. */
static size_t count_coverings(const char *minimal, uint32_t n, const char *modulo, const nd_options *options) {
    nd_curve *curve = curve_of(minimal);
    nd_selmer *selmer = selmer_of(minimal, n, options);
    nd_elements *elements;
    nd_value *element, *invariants;
    size_t count = 0;

    OK(nd_curve_info(curve, &invariants));
    OK(nd_elements_new(selmer, modulo, &elements));
    for (; OK(nd_elements_next(elements, &element)), element != NULL; count++) {
        nd_covering *covering;
        nd_model *model;
        nd_value *info, *places;

        OK(nd_covering_new(selmer, text(element, ""), options, &covering));
        OK(nd_covering_info(covering, &info));
        OK(nd_covering_model(covering, &model));
        CHECK(integer(info, "degree") == n);
        EQUAL(info, "element", text(element, ""));
        EQUAL(info, "c4", text(invariants, "c4"));
        EQUAL(info, "c6", text(invariants, "c6"));
        if (n <= 3) {
            OK(nd_model_insoluble_places(model, NULL, &places));
            EQUAL(places, "", "[]");
            nd_value_free(places);
        }
        nd_value_free(info);
        nd_value_free(element);
        nd_model_free(model);
        nd_covering_free(covering);
    }
    nd_elements_free(elements);
    nd_value_free(invariants);
    nd_selmer_free(selmer);
    nd_curve_free(curve);
    return count;
}

static void selmer_groups(void) {
    nd_options *options;
    nd_selmer *selmer = selmer_of(CURVE_681B1, 3, NULL);
    nd_value *info;

    OK(nd_selmer_info(selmer, &info));
    CHECK(integer(info, "n") == 3 && integer(info, "dimension") == 2 && integer(info, "rank_upper") == 2);
    nd_value_free(info);
    nd_selmer_free(selmer);

    OK(nd_options_new(&options));
    OK(nd_options_set_proof(options, ND_PROOF_UNCONDITIONAL));
    selmer = selmer_of(CURVE_37A1, 3, options);
    OK(nd_selmer_info(selmer, &info));
    EQUAL(info, "assumes", "[]");
    nd_value_free(info);
    nd_selmer_free(selmer);
    nd_options_free(options);

    CHECK(count_coverings(CURVE_681B1, 3, NULL, NULL) == 4);
    CHECK(count_coverings(CURVE_37A1, 2, NULL, NULL) == 1);
    CHECK(count_coverings(CURVE_37A1, 3, "[[0,0]]", NULL) == 0);
    CHECK(count_coverings(CURVE_11A3, 5, NULL, NULL) == 2);
}

/* A point found on the covering of (0, 0) maps to a point with the same image in the Selmer group, up to sign. */
static void points_on_coverings(const char *curve, uint32_t n) {
    nd_selmer *selmer = selmer_of(curve, n, NULL);
    nd_covering *covering;
    nd_model *model;
    nd_value *element, *points, *image, *again, *map;

    OK(nd_selmer_image(selmer, "[0,0]", &element));
    OK(nd_covering_new(selmer, text(element, ""), NULL, &covering));
    OK(nd_covering_model(covering, &model));
    OK(nd_model_search(model, 5, NULL, &points));
    OK(nd_covering_map_point(covering, text(points, "0"), &image));
    OK(nd_selmer_image(selmer, text(image, ""), &again));
    CHECK(integer(element, "0") != 0);
    CHECK(integer(again, "0") == integer(element, "0") || integer(again, "0") == n - integer(element, "0"));
    STATUS(n <= 3 ? ND_OK : ND_UNSUPPORTED, nd_covering_map(covering, &map), "degrees 2 and 3");
    CHECK(n > 3 || (length(map, "") == 3 && length(map, "2/terms/0/1") == 3));
    nd_value_free(map);
    nd_value_free(again);
    nd_value_free(image);
    nd_value_free(points);
    nd_value_free(element);
    nd_model_free(model);
    nd_covering_free(covering);
    nd_selmer_free(selmer);
}

static void minimal_models(void) {
    nd_curve *curve = curve_of("y^2 = x^3 - 432x + 8208");
    nd_value *minimal;

    OK(nd_curve_minimal_model(curve, NULL, &minimal));
    EQUAL(minimal, "a_invariants", "[0, -1, 1, 0, 0]");
    EQUAL(minimal, "isomorphism/0", "6");
    EQUAL(minimal, "conductor", "11");
    EQUAL(minimal, "local_data", "[{prime: 11, kodaira: \"I1\", tamagawa: 1, conductor_exponent: 1}]");
    nd_value_free(minimal);
    nd_curve_free(curve);
}

static void models(void) {
    nd_model *cubic = model_of("3x^3 + 4y^3 + 5z^3"), *large = model_of("3(x + 9y)^3 + 4y^3 + 5(7z)^3");
    nd_model *insoluble = model_of("x^3 + 3y^3 + 9z^3"), *minimal, *reduced;
    nd_curve *jacobian;
    nd_value *info, *other, *places, *transformation;

    OK(nd_model_info(cubic, &info));
    EQUAL(info, "equations/0/text", "3*x^3 + 4*y^3 + 5*z^3");
    CHECK(length(info, "equations/0/terms") == 3);
    OK(nd_model_jacobian(cubic, &jacobian));
    OK(nd_curve_minimal_model(jacobian, NULL, &other));
    EQUAL(other, "a_invariants", "[0, 0, 0, 0, -24300]");
    nd_value_free(other);

    OK(nd_model_minimise(large, NULL, &minimal, &transformation));
    CHECK(length(transformation, "variables") == 3);
    OK(nd_model_reduce(minimal, NULL, &reduced, NULL));
    OK(nd_model_info(reduced, &other));
    EQUAL(other, "c6", text(info, "c6"));
    CHECK(length(other, "equations/0/terms") == 3);

    OK(nd_model_insoluble_places(insoluble, NULL, &places));
    EQUAL(places, "", "[3]");
    nd_value_free(places);
    nd_value_free(transformation);
    nd_value_free(other);
    nd_value_free(info);
    nd_curve_free(jacobian);
    nd_model_free(reduced);
    nd_model_free(minimal);
    nd_model_free(insoluble);
    nd_model_free(large);
    nd_model_free(cubic);
}

static void ranks_and_isogenies(void) {
    nd_curve *curve = curve_of(CURVE_37A1), *mordell = curve_of("[0,-24300]");
    nd_value *rank, *isogenies;

    OK(nd_curve_rank(curve, 0, 0, NULL, &rank));
    CHECK(integer(rank, "rank_lower") == 1 && integer(rank, "rank_upper") == 1 && !integer(rank, "interrupted"));
    CHECK(length(rank, "points") == 1 && strncmp(text(rank, "heights/0"), "0.051111", 8) == 0);
    nd_value_free(rank);
    STATUS(ND_UNSUPPORTED, nd_curve_rank(curve, 4, 0, NULL, &rank), "n = 4");
    STATUS(ND_LIMIT_EXCEEDED, nd_curve_rank(curve, 3, UINT64_MAX, NULL, &rank), "bound");

    OK(nd_curve_isogeny_descent(curve, 0, NULL, &isogenies));
    EQUAL(isogenies, "", "[]");
    nd_value_free(isogenies);
    OK(nd_curve_isogeny_descent(mordell, 1, NULL, &isogenies));
    CHECK(length(isogenies, "") == 1 && integer(isogenies, "0/rank_upper") == 2);
    EQUAL(isogenies, "0/image", "[0, 0, 0, 0, 900]");
    CHECK(integer(isogenies, "0/selmer_dimension") + integer(isogenies, "0/dual_selmer_dimension") == 3);
    CHECK(length(isogenies, "0/cubics") + length(isogenies, "0/dual_cubics") == 1);
    nd_value_free(isogenies);
    nd_curve_free(mordell);
    nd_curve_free(curve);
}

int main(void) {
    selmer_groups();
    points_on_coverings(CURVE_37A1, 2);
    points_on_coverings(CURVE_37A1, 3);
    points_on_coverings(CURVE_11A3, 5);
    minimal_models();
    models();
    ranks_and_isogenies();
    return 0;
}
