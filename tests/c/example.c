/* Prints the 3-Selmer group of 681b1 and its plane cubics. */
#include <ndescent.h>
#include <stdio.h>
#include <stdlib.h>

static void check(nd_status status) {
    if (status != ND_OK) {
        fprintf(stderr, "%s: %s\n", nd_status_name(status), nd_error_message());
        exit(1);
    }
}

static void print_covering(const nd_selmer *selmer, const nd_value *element) {
    nd_covering *covering;
    nd_value *info;
    const nd_value *equations, *cubic, *text;
    const char *coordinates, *equation;

    check(nd_value_string(element, &coordinates));
    check(nd_covering_new(selmer, coordinates, NULL, &covering));
    check(nd_covering_info(covering, &info));
    check(nd_value_member(info, "equations", &equations));
    check(nd_value_item(equations, 0, &cubic));
    check(nd_value_member(cubic, "text", &text));
    check(nd_value_string(text, &equation));
    printf("%s: %s\n", coordinates, equation);
    nd_value_free(info);
    nd_covering_free(covering);
}

int main(void) {
    nd_curve *curve;
    nd_selmer *selmer;
    nd_elements *elements;
    nd_value *element;
    size_t dimension;

    check(nd_curve_parse("[1,1,0,-1154,-15345]", &curve));
    check(nd_selmer_new(curve, 3, NULL, &selmer));
    check(nd_selmer_dimension(selmer, &dimension));
    printf("dimension %zu\n", dimension);

    check(nd_elements_new(selmer, NULL, &elements));
    while (check(nd_elements_next(elements, &element)), element != NULL) {
        print_covering(selmer, element);
        nd_value_free(element);
    }
    nd_elements_free(elements);
    nd_selmer_free(selmer);
    nd_curve_free(curve);
    return 0;
}
