#include "operations.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TRY(call)                                                                                                      \
    do {                                                                                                               \
        nd_status failure = (call);                                                                                    \
        if (failure != ND_OK) return failure;                                                                          \
    } while (0)

/* All that an operation may open. host_run() closes it, however the operation ends. */
typedef struct {
    const char *const *argument;
    host_results *results;
    nd_options *options;
    nd_value *value, *extra;
    nd_field *field;
    nd_curve *curve;
    nd_model *model, *other, *made;
    nd_selmer *selmer;
    nd_elements *elements;
    nd_covering *covering;
    nd_etale *etale;
    nd_class *xi;
    nd_algebra *algebra;
} work;

static nd_status refuse(work *w, nd_status status, const char *cause, const char *text) {
    snprintf(w->results->message, sizeof w->results->message, "%s: %s", cause, text);
    return status;
}

/* Moves *value to the results. */
static nd_status keep(work *w, nd_value **value) {
    nd_value **values = realloc(w->results->values, (w->results->count + 1) * sizeof *values);
    if (!values) return refuse(w, ND_LIMIT_EXCEEDED, "no room for the results", "out of memory");
    w->results->values = values;
    values[w->results->count++] = *value;
    *value = NULL;
    return ND_OK;
}

/* Runs a call that writes to w->value, and keeps that. */
#define GIVE(call)                                                                                                     \
    do {                                                                                                               \
        TRY(call);                                                                                                     \
        TRY(keep(w, &w->value));                                                                                       \
    } while (0)

static nd_status count_argument(work *w, size_t index, uint64_t largest, uint64_t *count) {
    const char *text = w->argument[index];
    char *end;
    errno = 0;
    *count = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end || errno || *count > largest)
        return refuse(w, ND_INVALID_INPUT, "not a count within range", text);
    return ND_OK;
}

/* The first two arguments: a curve and n. */
static nd_status open_curve(work *w, uint32_t *n) {
    uint64_t count;
    TRY(count_argument(w, 1, UINT32_MAX, &count));
    *n = (uint32_t)count;
    return nd_curve_parse(w->argument[0], &w->curve);
}

static nd_status open_selmer(work *w) {
    uint32_t n;
    TRY(open_curve(w, &n));
    return nd_selmer_new(w->curve, n, w->options, &w->selmer);
}

static nd_status open_etale(work *w) {
    uint32_t n;
    TRY(open_curve(w, &n));
    return nd_etale_new(w->curve, n, NULL, w->options, &w->etale);
}

/* curve, n -> info */
static nd_status selmer(work *w) {
    TRY(open_selmer(w));
    GIVE(nd_selmer_info(w->selmer, &w->value));
    return ND_OK;
}

/* curve, n, point -> element */
static nd_status selmer_image(work *w) {
    TRY(open_selmer(w));
    GIVE(nd_selmer_image(w->selmer, w->argument[2], &w->value));
    return ND_OK;
}

/* curve, n, limit (0 for none), points -> the info of each covering */
static nd_status descent(work *w) {
    uint64_t limit;
    TRY(count_argument(w, 2, UINT64_MAX, &limit));
    TRY(open_selmer(w));
    TRY(nd_elements_new(w->selmer, w->argument[3], &w->elements));
    while (limit == 0 || w->results->count < limit) {
        const char *element;
        nd_value_free(w->extra);
        TRY(nd_elements_next(w->elements, &w->extra));
        if (!w->extra) break;
        TRY(nd_value_string(w->extra, &element));
        nd_covering_free(w->covering);
        TRY(nd_covering_new(w->selmer, element, w->options, &w->covering));
        GIVE(nd_covering_info(w->covering, &w->value));
    }
    return ND_OK;
}

/* curve, n, element -> R, the class, its obstruction algebra */
static nd_status selmer_class(work *w) {
    TRY(open_selmer(w));
    TRY(nd_class_from_selmer(w->selmer, w->argument[2], w->options, &w->xi));
    TRY(nd_class_etale(w->xi, &w->etale));
    TRY(nd_class_obstruction_algebra(w->xi, w->options, &w->algebra));
    GIVE(nd_etale_info(w->etale, &w->value));
    GIVE(nd_class_info(w->xi, &w->value));
    GIVE(nd_algebra_info(w->algebra, &w->value));
    return ND_OK;
}

/* curve, n -> R */
static nd_status etale(work *w) {
    TRY(open_etale(w));
    GIVE(nd_etale_info(w->etale, &w->value));
    return ND_OK;
}

/* Gives w->extra, and then the info of w->made if there is such a model. */
static nd_status give_made(work *w) {
    TRY(keep(w, &w->extra));
    if (w->made) GIVE(nd_model_info(w->made, &w->value));
    return ND_OK;
}

/* curve, n, alpha -> obstruction, and a model unless the class is obstructed */
static nd_status model_of_alpha(work *w) {
    TRY(open_etale(w));
    TRY(nd_class_from_alpha(w->etale, w->argument[2], w->options, &w->xi));
    TRY(nd_class_model(w->xi, w->options, &w->made, &w->extra));
    return give_made(w);
}

/* curve, n, bound, seconds (0 for no limit) -> rank */
static nd_status rank(work *w) {
    uint32_t n;
    uint64_t bound, seconds;
    TRY(open_curve(w, &n));
    TRY(count_argument(w, 2, UINT64_MAX, &bound));
    TRY(count_argument(w, 3, UINT32_MAX, &seconds));
    TRY(nd_options_set_timeout(w->options, (double)seconds));
    GIVE(nd_curve_rank(w->curve, n, bound, w->options, &w->value));
    return ND_OK;
}

/* curve, limit -> isogenies */
static nd_status isogeny(work *w) {
    uint64_t limit;
    TRY(count_argument(w, 1, SIZE_MAX, &limit));
    TRY(nd_curve_parse(w->argument[0], &w->curve));
    GIVE(nd_curve_isogeny_descent(w->curve, (size_t)limit, w->options, &w->value));
    return ND_OK;
}

/* model -> info, Jacobian */
static nd_status model(work *w) {
    TRY(nd_model_jacobian(w->model, &w->curve));
    GIVE(nd_model_info(w->model, &w->value));
    GIVE(nd_curve_info(w->curve, &w->value));
    return ND_OK;
}

/* model -> transformation, model */
static nd_status minimise(work *w) {
    TRY(nd_model_minimise(w->model, w->options, &w->made, &w->extra));
    return give_made(w);
}

/* model -> transformation, model */
static nd_status reduce(work *w) {
    TRY(nd_model_reduce(w->model, w->options, &w->made, &w->extra));
    return give_made(w);
}

/* model -> places */
static nd_status insoluble(work *w) {
    GIVE(nd_model_insoluble_places(w->model, w->options, &w->value));
    return ND_OK;
}

/* model, bound -> points */
static nd_status search(work *w) {
    uint64_t bound;
    TRY(count_argument(w, 1, UINT64_MAX, &bound));
    GIVE(nd_model_search(w->model, bound, w->options, &w->value));
    return ND_OK;
}

/* model, curve -> three forms */
static nd_status map(work *w) {
    TRY(nd_curve_parse(w->argument[1], &w->curve));
    GIVE(nd_model_map(w->model, w->curve, &w->value));
    return ND_OK;
}

/* model, curve, point -> point */
static nd_status map_point(work *w) {
    TRY(nd_curve_parse(w->argument[1], &w->curve));
    GIVE(nd_model_map_point(w->model, w->curve, w->argument[2], &w->value));
    return ND_OK;
}

/* model, model -> flag */
static nd_status equivalent(work *w) {
    int flag;
    TRY(nd_model_parse(w->argument[1], &w->other));
    TRY(nd_model_equivalent(w->model, w->other, w->options, &flag));
    GIVE(nd_value_parse(flag ? "1" : "0", &w->value));
    return ND_OK;
}

/* model, model -> obstruction, and a model unless the sum is obstructed */
static nd_status sum(work *w) {
    TRY(nd_model_parse(w->argument[1], &w->other));
    TRY(nd_model_sum(w->model, w->other, w->options, &w->made, &w->extra));
    return give_made(w);
}

/* model, its degree -> R for its Jacobian, the matrices M_T */
static nd_status theta_group(work *w) {
    uint64_t n;
    TRY(count_argument(w, 1, UINT32_MAX, &n));
    TRY(nd_model_jacobian(w->model, &w->curve));
    TRY(nd_etale_new(w->curve, (uint32_t)n, NULL, w->options, &w->etale));
    GIVE(nd_etale_info(w->etale, &w->value));
    GIVE(nd_model_theta_group(w->model, w->etale, w->options, &w->value));
    return ND_OK;
}

/* characteristic, modulus ([] for none), structure constants -> outcome */
static nd_status trivialise(work *w) {
    TRY(nd_field_new(w->argument[0], strcmp(w->argument[1], "[]") ? w->argument[1] : NULL, &w->field));
    TRY(nd_algebra_new(w->field, w->argument[2], w->options, &w->algebra));
    GIVE(nd_algebra_trivialise(w->algebra, w->options, &w->value));
    return ND_OK;
}

static const struct {
    const char *name;
    nd_status (*run)(work *);
    size_t arguments;
    int starts_with_model;
} OPERATIONS[] = {
    {"selmer", selmer, 2, 0},
    {"selmer_image", selmer_image, 3, 0},
    {"descent", descent, 4, 0},
    {"selmer_class", selmer_class, 3, 0},
    {"etale", etale, 2, 0},
    {"model_of_alpha", model_of_alpha, 3, 0},
    {"rank", rank, 4, 0},
    {"isogeny", isogeny, 2, 0},
    {"trivialise", trivialise, 3, 0},
    {"model", model, 1, 1},
    {"minimise", minimise, 1, 1},
    {"reduce", reduce, 1, 1},
    {"insoluble", insoluble, 1, 1},
    {"search", search, 2, 1},
    {"map", map, 2, 1},
    {"map_point", map_point, 3, 1},
    {"equivalent", equivalent, 2, 1},
    {"sum", sum, 2, 1},
    {"theta_group", theta_group, 2, 1},
};

static nd_status dispatch(work *w, const char *name, size_t count, const host_settings *settings) {
    TRY(nd_options_new(&w->options));
    TRY(nd_options_set_proof(w->options, settings->proof));
    TRY(nd_options_set_method(w->options, settings->method));
    TRY(nd_options_set_jobs(w->options, settings->jobs));
    TRY(nd_options_set_cancel(w->options, settings->cancel, NULL));
    TRY(nd_options_set_host(w->options, settings->host));
    for (size_t i = 0; i < sizeof OPERATIONS / sizeof *OPERATIONS; i++) {
        if (strcmp(name, OPERATIONS[i].name) != 0 || count != OPERATIONS[i].arguments) continue;
        if (OPERATIONS[i].starts_with_model) TRY(nd_model_parse(w->argument[0], &w->model));
        return OPERATIONS[i].run(w);
    }
    return refuse(w, ND_INVALID_INPUT, "no operation with this name and number of arguments", name);
}

nd_status host_run(const char *name, const char *const *arguments, size_t count, const host_settings *settings,
                   host_results *results) {
    work w = {.argument = arguments, .results = results};
    *results = (host_results){0};
    nd_status status = dispatch(&w, name, count, settings);
    if (status != ND_OK) {
        if (!*results->message) snprintf(results->message, sizeof results->message, "%s", nd_error_message());
        host_results_free(results);
    }
    nd_options_free(w.options);
    nd_value_free(w.value);
    nd_value_free(w.extra);
    nd_field_free(w.field);
    nd_curve_free(w.curve);
    nd_model_free(w.model);
    nd_model_free(w.other);
    nd_model_free(w.made);
    nd_selmer_free(w.selmer);
    nd_elements_free(w.elements);
    nd_covering_free(w.covering);
    nd_etale_free(w.etale);
    nd_class_free(w.xi);
    nd_algebra_free(w.algebra);
    return status;
}

void host_results_free(host_results *results) {
    while (results->count) nd_value_free(results->values[--results->count]);
    free(results->values);
    results->values = NULL;
}
