/* The released ABI, which check-abi compiles after the header. Add to it; never change or remove a line. */

#define ND_ABI_VERSION 1
#define ND_OK 0
#define ND_NULL_POINTER 1
#define ND_OUT_OF_RANGE 2
#define ND_INVALID_INPUT 3
#define ND_SINGULAR 4
#define ND_UNSUPPORTED 5
#define ND_LIMIT_EXCEEDED 6
#define ND_NOT_A_UNIT 7
#define ND_NOT_IN_H 8
#define ND_BAD_CHARACTERISTIC 9
#define ND_NOT_CENTRAL_SIMPLE 10
#define ND_GAVE_UP 11
#define ND_HOST_ERROR 12
#define ND_TIMEOUT 13
#define ND_CANCELLED 14
#define ND_INTERNAL_ERROR 15
#define ND_NUMBER 1
#define ND_TEXT 2
#define ND_LIST 3
#define ND_RECORD 4
#define ND_PROOF_GRH 0
#define ND_PROOF_UNCONDITIONAL 1
#define ND_METHOD_FASTEST 0
#define ND_METHOD_HESSE 1
#define ND_METHOD_FLEX 2
#define ND_METHOD_SEGRE 3

typedef int nd_status;
typedef struct nd_value nd_value;
typedef struct nd_options nd_options;
typedef void (*nd_progress_callback)(void *data, const char *stage, uint64_t done, uint64_t total);
typedef int (*nd_cancel_callback)(void *data);
typedef struct nd_answer nd_answer;
typedef nd_status (*nd_host_callback)(void *data, const nd_value *request, nd_answer *answer);
typedef struct nd_host nd_host;
typedef struct nd_field nd_field;
typedef struct nd_curve nd_curve;
typedef struct nd_model nd_model;
typedef struct nd_selmer nd_selmer;
typedef struct nd_elements nd_elements;
typedef struct nd_covering nd_covering;
typedef struct nd_algebra nd_algebra;
typedef struct nd_etale nd_etale;
typedef struct nd_class nd_class;

#define FIELD(index, type, name) \
    _Static_assert(offsetof(nd_host, name) == (index) * sizeof(void *) && \
                   _Generic((nd_host){0}.name, type: 1, default: 0), "nd_host." #name)
FIELD(0, size_t, size);
FIELD(1, void *, data);
FIELD(2, nd_host_callback, power_classes);
FIELD(3, nd_host_callback, norm_equation);
FIELD(4, nd_host_callback, factor);
FIELD(5, nd_host_callback, black_box);

int nd_abi_version(void);
const char *nd_version(void);
const char *nd_status_name(nd_status);
const char *nd_error_message(void);
nd_status nd_value_parse(const char *, nd_value **);
void nd_value_free(nd_value *);
nd_status nd_value_kind(const nd_value *, int *);
nd_status nd_value_string(const nd_value *, const char **);
nd_status nd_value_int64(const nd_value *, int64_t *);
nd_status nd_value_length(const nd_value *, size_t *);
nd_status nd_value_item(const nd_value *, size_t, const nd_value **);
nd_status nd_value_name(const nd_value *, size_t, const char **);
nd_status nd_value_member(const nd_value *, const char *, const nd_value **);
nd_status nd_options_new(nd_options **);
void nd_options_free(nd_options *);
nd_status nd_options_set_jobs(nd_options *, uint32_t);
nd_status nd_options_set_timeout(nd_options *, double);
nd_status nd_options_set_proof(nd_options *, int);
nd_status nd_options_set_method(nd_options *, int);
nd_status nd_options_set_progress(nd_options *, nd_progress_callback, void *);
nd_status nd_options_set_cancel(nd_options *, nd_cancel_callback, void *);
nd_status nd_options_set_host(nd_options *, const nd_host *);
nd_status nd_answer_set(nd_answer *, const char *);
nd_status nd_answer_fail(nd_answer *, const char *);
nd_status nd_field_new(const char *, const char *, nd_field **);
void nd_field_free(nd_field *);
nd_status nd_field_info(const nd_field *, nd_value **);
nd_status nd_curve_new(const nd_field *, const char *, nd_curve **);
nd_status nd_curve_parse(const char *, nd_curve **);
void nd_curve_free(nd_curve *);
nd_status nd_curve_info(const nd_curve *, nd_value **);
nd_status nd_curve_minimal_model(const nd_curve *, const nd_options *, nd_value **);
nd_status nd_curve_rank(const nd_curve *, uint32_t, uint64_t, const nd_options *, nd_value **);
nd_status nd_curve_isogeny_descent(const nd_curve *, size_t, const nd_options *, nd_value **);
nd_status nd_model_new(const nd_field *, const char *, nd_model **);
nd_status nd_model_parse(const char *, nd_model **);
void nd_model_free(nd_model *);
nd_status nd_model_info(const nd_model *, nd_value **);
nd_status nd_model_jacobian(const nd_model *, nd_curve **);
nd_status nd_model_map(const nd_model *, const nd_curve *, nd_value **);
nd_status nd_model_map_point(const nd_model *, const nd_curve *, const char *, nd_value **);
nd_status nd_model_minimise(const nd_model *, const nd_options *, nd_model **, nd_value **);
nd_status nd_model_reduce(const nd_model *, const nd_options *, nd_model **, nd_value **);
nd_status nd_model_insoluble_places(const nd_model *, const nd_options *, nd_value **);
nd_status nd_model_search(const nd_model *, uint64_t, const nd_options *, nd_value **);
nd_status nd_model_equivalent(const nd_model *, const nd_model *, const nd_options *, int *);
nd_status nd_model_sum(const nd_model *, const nd_model *, const nd_options *, nd_model **, nd_value **);
nd_status nd_selmer_new(const nd_curve *, uint32_t, const nd_options *, nd_selmer **);
void nd_selmer_free(nd_selmer *);
nd_status nd_selmer_dimension(const nd_selmer *, size_t *);
nd_status nd_selmer_info(const nd_selmer *, nd_value **);
nd_status nd_selmer_image(const nd_selmer *, const char *, nd_value **);
nd_status nd_elements_new(const nd_selmer *, const char *, nd_elements **);
void nd_elements_free(nd_elements *);
nd_status nd_elements_next(nd_elements *, nd_value **);
nd_status nd_covering_new(const nd_selmer *, const char *, const nd_options *, nd_covering **);
void nd_covering_free(nd_covering *);
nd_status nd_covering_info(const nd_covering *, nd_value **);
nd_status nd_covering_model(const nd_covering *, nd_model **);
nd_status nd_covering_map(const nd_covering *, nd_value **);
nd_status nd_covering_map_point(const nd_covering *, const char *, nd_value **);
nd_status nd_algebra_new(const nd_field *, const char *, const nd_options *, nd_algebra **);
void nd_algebra_free(nd_algebra *);
nd_status nd_algebra_info(const nd_algebra *, nd_value **);
nd_status nd_algebra_trivialise(const nd_algebra *, const nd_options *, nd_value **);
nd_status nd_etale_new(const nd_curve *, uint32_t, const char *, const nd_options *, nd_etale **);
void nd_etale_free(nd_etale *);
nd_status nd_etale_info(const nd_etale *, nd_value **);
nd_status nd_model_theta_group(const nd_model *, const nd_etale *, const nd_options *, nd_value **);
nd_status nd_class_from_alpha(const nd_etale *, const char *, const nd_options *, nd_class **);
nd_status nd_class_from_rho(const nd_etale *, const char *, const nd_options *, nd_class **);
nd_status nd_class_from_point(const nd_etale *, const char *, const nd_options *, nd_class **);
nd_status nd_class_from_model(const nd_etale *, const nd_model *, const nd_options *, nd_class **);
nd_status nd_class_from_selmer(const nd_selmer *, const char *, const nd_options *, nd_class **);
void nd_class_free(nd_class *);
nd_status nd_class_etale(const nd_class *, nd_etale **);
nd_status nd_class_info(const nd_class *, nd_value **);
nd_status nd_class_sum(const nd_class *, const nd_class *, nd_class **);
nd_status nd_class_equal(const nd_class *, const nd_class *, const nd_options *, int *);
nd_status nd_class_theta_group(const nd_class *, const nd_options *, nd_value **);
nd_status nd_class_flex_algebra(const nd_class *, const nd_options *, nd_value **);
nd_status nd_class_obstruction_algebra(const nd_class *, const nd_options *, nd_algebra **);
nd_status nd_class_model(const nd_class *, const nd_options *, nd_model **, nd_value **);
nd_status nd_class_equations(const nd_class *, const nd_options *, nd_value **, nd_value **);

nd_status nd_value_type(const nd_value *, const char **);
nd_status nd_operations(nd_value **);
nd_status nd_run(const char *, const char *const *, const nd_options *, nd_value **);
