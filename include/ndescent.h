/* ndescent: explicit n-descent on elliptic curves. The C interface (C99).
 * SPDX-License-Identifier: LGPL-3.0-or-later
 *
 * Statuses. A function that can fail returns an nd_status, and nd_error_message() then names the cause. A negative
 * answer ("obstructed", "insoluble") is no failure. Results come through the last arguments, which are set to NULL
 * or 0 on failure. No pointer may be NULL unless this file says so; `options` may always be NULL, for the defaults.
 *
 * Ownership. You own what comes through an `nd_x **`, and release it with nd_x_free(), which accepts NULL. What comes
 * through a `const ... **` is borrowed from the handle that gave it. Handles may be freed in any order. The library
 * keeps no pointer of yours, except the callbacks and their `data` in an nd_options.
 *
 * Threads. Any handle may move between threads, and any number of threads may pass it at once as a `const` argument.
 * Callbacks run only on the thread that made the call, and only during the call. They may call the library, and must
 * return normally: no longjmp, no exception. The library installs no signal handler. A thread that calls it needs
 * 2 MB of free stack.
 *
 * Notation. Exact values go in as UTF-8 text and come out as an nd_value. The text is a number (`-15345`, `3/4`), a
 * word in double quotes, or a list (`[1, [2, 3]]`); white space between these is ignored.
 *
 *   field element     a number; or, in a field with a modulus, its coefficients in the generator, the constant
 *                     first (results always use the list there)
 *   polynomial        its coefficients, the constant first
 *   matrix            the list of its rows
 *   point             [x, y] on an elliptic curve, and [] for its origin; on a model, the projective
 *                     coordinates, in degree 2 as [x, y, z] with y of weight 2
 *   form (a result)   a record: text, with `*` and `^`; terms, a list of [coefficient, [exponent, ...]]
 *   place             a prime or "oo"; of a number field, "oo_0", "oo_1", ... or [p, field element] for an ideal
 *   flag              0 or 1
 *   assumes           a list of the words "GRH", "host class group", "host black box"
 *
 * Stability. Within one ND_ABI_VERSION nothing here changes or goes. Later versions may add functions, statuses,
 * members of records, and callbacks at the end of nd_host.
 */
#ifndef NDESCENT_H
#define NDESCENT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Versions and statuses ---- */

#define ND_ABI_VERSION 1 /* the N of libndescent.so.N */

/* The ND_ABI_VERSION of the library that is loaded. */
int nd_abi_version(void);
/* Its release, such as "0.1.0". The string is static. */
const char *nd_version(void);

typedef int nd_status;
#define ND_OK 0
#define ND_NULL_POINTER 1
#define ND_OUT_OF_RANGE 2       /* an index, the name of a member, or a number too large for its C type */
#define ND_INVALID_INPUT 3      /* malformed, or against a stated condition */
#define ND_SINGULAR 4           /* a curve or model of discriminant 0 */
#define ND_UNSUPPORTED 5        /* meaningful, but not implemented for this n or field */
#define ND_LIMIT_EXCEEDED 6     /* a size past a stated limit */
#define ND_NOT_A_UNIT 7
#define ND_NOT_IN_H 8           /* an element that represents no class in H^1(K, E[n]) */
#define ND_BAD_CHARACTERISTIC 9 /* it divides n */
#define ND_NOT_CENTRAL_SIMPLE 10
#define ND_GAVE_UP 11           /* a bounded search ended with no answer either way */
#define ND_HOST_ERROR 12        /* a callback failed or gave a wrong answer */
#define ND_TIMEOUT 13
#define ND_CANCELLED 14
#define ND_INTERNAL_ERROR 15    /* a bug in the library: please report it */

/* A few words for a status, known or not. The string is static. */
const char *nd_status_name(nd_status status);
/* The cause of this thread's last failure, or "". The string lasts until this thread's next failure. */
const char *nd_error_message(void);

/* ---- Values: immutable trees of exact results ---- */

typedef struct nd_value nd_value;

#define ND_NUMBER 1 /* a rational number */
#define ND_TEXT 2
#define ND_LIST 3
#define ND_RECORD 4 /* a list whose items, its members, have names */

/* Reads the notation. Lists nest at most 16 deep. */
nd_status nd_value_parse(const char *text, nd_value **value);
void nd_value_free(nd_value *value);
/* One of the four kinds above. */
nd_status nd_value_kind(const nd_value *value, int *kind);
/* What a value stands for, for a host that has types of its own. Later versions may add to these:
 *   number, word, list, record   nothing more than its kind
 *   unknown, unbounded           the text "unknown" for an answer, or "oo" for an upper bound, that was not found
 *   truth, real                  a flag; decimal text
 *   field, element               the polynomial of a number field; an element, as a polynomial in its generator
 *   place, point, matrix         as in the notation
 *   polynomial                   a form, with the names of its `variables`
 *   curve                        the list of the five a-invariants
 *   model                        a record: degree; coefficients; text; equations, which is one form in degrees 2 and
 *                                3, a matrix of linear forms in degree 5, and otherwise a list of quadrics */
nd_status nd_value_type(const nd_value *value, const char **name);
/* A number or a list in the notation, fit to pass back in; a text without quotes; a record as {name: item, ...}. */
nd_status nd_value_string(const nd_value *value, const char **string);
/* A number that is a small integer. */
nd_status nd_value_int64(const nd_value *value, int64_t *integer);
/* The length of a list or record, and its items, counted from 0. */
nd_status nd_value_length(const nd_value *value, size_t *length);
nd_status nd_value_item(const nd_value *value, size_t index, const nd_value **item);
/* The name of a member of a record, and the member with a name. */
nd_status nd_value_name(const nd_value *record, size_t index, const char **name);
nd_status nd_value_member(const nd_value *record, const char *name, const nd_value **member);

/* ---- Options ---- */

typedef struct nd_options nd_options;

#define ND_PROOF_GRH 0
#define ND_PROOF_UNCONDITIONAL 1

#define ND_METHOD_FASTEST 0
#define ND_METHOD_HESSE 1 /* n = 3 only */
#define ND_METHOD_FLEX 2
#define ND_METHOD_SEGRE 3

/* Hears that `done` steps of a stage are done, of `total` (0 if unknown). `stage` lasts for the call. */
typedef void (*nd_progress_callback)(void *data, const char *stage, uint64_t done, uint64_t total);
/* Is asked very often during long work. Anything but 0 ends the work with ND_CANCELLED. */
typedef int (*nd_cancel_callback)(void *data);

/* The defaults: one thread, no time limit, ND_PROOF_GRH, ND_METHOD_FASTEST, no callbacks. */
nd_status nd_options_new(nd_options **options);
void nd_options_free(nd_options *options);
/* The threads that one call may use, or 0 for all cores. No result depends on it. */
nd_status nd_options_set_jobs(nd_options *options, uint32_t jobs);
/* The time allowed for each call, or 0 for no limit. */
nd_status nd_options_set_timeout(nd_options *options, double seconds);
nd_status nd_options_set_proof(nd_options *options, int proof);
nd_status nd_options_set_method(nd_options *options, int method);
/* A NULL callback removes the one that is set. `data` is only handed back, and may be NULL. */
nd_status nd_options_set_progress(nd_options *options, nd_progress_callback callback, void *data);
nd_status nd_options_set_cancel(nd_options *options, nd_cancel_callback callback, void *data);

/* ---- Work done by the host ---- */

typedef struct nd_answer nd_answer;

/* Reads a request, which is a record, calls nd_answer_set() and returns ND_OK. Returning ND_OK with no answer set
 * leaves the request to the library. ND_CANCELLED and ND_TIMEOUT end the work with that status, and any other with
 * ND_HOST_ERROR, as does an answer that fails the library's checks. `request` and `answer` last for the call. */
typedef nd_status (*nd_host_callback)(void *data, const nd_value *request, nd_answer *answer);

/* Zero it, set `size`, and fill in the callbacks that you have. Work that has any of them but `factor` uses one
 * thread. What cannot be checked appears in the `assumes` of the result. */
typedef struct nd_host {
    size_t size; /* sizeof(nd_host) */
    void *data;  /* handed to each callback */

    /* Generators of L(S, p), the elements of L that are p-th powers outside S, modulo p-th powers.
     * Request: modulus, the polynomial over Q that defines L; primes, the rational primes below S; p; unconditional,
     * a flag that forbids GRH. Answer: [factors, exponents], a list of elements of L and a matrix of integers; each
     * row gives the generator prod factors[j]^row[j]. That they generate all of L(S, p) is the host's word. */
    nd_host_callback power_classes;
    /* A norm equation in a cyclic extension L/K of degree 2 or 3.
     * Request: modulus, the polynomial over Q that defines K; extension, the polynomial over K that defines L;
     * element, of K. Answer: [x], with x a polynomial over K in the generator of L whose norm is the element. The
     * library asks only if there is one. */
    nd_host_callback norm_equation;
    /* Integer factoring. Request: n, a composite number. Answer: a list of proper divisors, best all primes. */
    nd_host_callback factor;
    /* The Black Box. Request: field and the rest of nd_algebra_info(). Answer: [1, matrices], the images of the
     * basis in the n by n matrices; or [0, places], the host's word that the algebra is not split there. */
    nd_host_callback black_box;
} nd_host;

/* Copies the table. NULL removes the one that is set. */
nd_status nd_options_set_host(nd_options *options, const nd_host *host);
/* Gives the answer, in the notation. The text is copied. */
nd_status nd_answer_set(nd_answer *answer, const char *text);
/* Gives the reason for a failure, which is copied, and returns ND_HOST_ERROR for the callback to return. */
nd_status nd_answer_fail(nd_answer *answer, const char *message);

/* ---- Operations by name: all that the program can do ---- */

/* A list of records: name; help; arguments, a list of records: name, default, required, flag, help. */
nd_status nd_operations(nd_value **operations);
/* Runs an operation, such as "rank". `arguments` is a name, its value, the next name, ..., and then NULL, as in
 * {"curve", "37a1", "n", "2", NULL}. Values are written as for the program, and a flag is "1". "input" names the first
 * argument; "proof", "method", "jobs" and "timeout" override the options. The record has the fields of the program's
 * JSON. Unlike other results it is also given on most failures, with what was known by then: always free it. */
nd_status nd_run(const char *operation, const char *const *arguments, const nd_options *options, nd_value **record);

/* ---- Fields and elliptic curves ---- */

typedef struct nd_field nd_field;
typedef struct nd_curve nd_curve;

/* Q or F_p, for a characteristic "0" or a prime and a NULL modulus; else its extension by a root of the modulus, an
 * irreducible polynomial of degree at least 2. */
nd_status nd_field_new(const char *characteristic, const char *modulus, nd_field **field);
void nd_field_free(nd_field *field);
/* A record: characteristic; modulus, or [] if there is none. */
nd_status nd_field_info(const nd_field *field, nd_value **info);

/* The curve [a1, a2, a3, a4, a6] or [a4, a6] over a field. */
nd_status nd_curve_new(const nd_field *field, const char *a_invariants, nd_curve **curve);
/* A curve over Q in any form that the program reads: a vector, an equation, a Cremona label, a line of a table. */
nd_status nd_curve_parse(const char *text, nd_curve **curve);
void nd_curve_free(nd_curve *curve);
/* A record: field, as nd_field_info(); a_invariants; c4; c6; discriminant. */
nd_status nd_curve_info(const nd_curve *curve, nd_value **info);
/* Over Q, a record: a_invariants of the minimal model; isomorphism to it, [u, r, s, t]; conductor; local_data, a
 * list of records: prime, kodaira, tamagawa, conductor_exponent. */
nd_status nd_curve_minimal_model(const nd_curve *curve, const nd_options *options, nd_value **minimal);
/* Over Q, bounds on the rank from descents and searches. `n` is the highest descent to use: 2, 3 or 5. The last round
 * of searches does the work of searching one cubic up to `bound`. With n = 0 it uses whichever descents pay,
 * and bound = 0 stands for 10^8. nd_run() can do more.
 * A record: rank_lower; rank_upper; assumes, what rank_upper rests on; points, independent; heights, as decimal text;
 * sha, a list of records: p, lower and upper bounds on dim Sha[p], assumes; interrupted, a flag; skipped, texts that
 * name the work left out. A timeout after the first upper bound gives ND_OK and sets the flag. */
nd_status nd_curve_rank(const nd_curve *curve, uint32_t n, uint64_t bound, const nd_options *options, nd_value **rank);
/* Over Q, descent by each rational 3-isogeny. A list of records: image, minimal a-invariants; selmer_dimension;
 * dual_selmer_dimension; rank_upper; assumes; cubics and dual_cubics, the coefficients of the first `limit` of each.
 * The Jacobian of the cubics is the curve, and that of the dual cubics is the image. */
nd_status nd_curve_isogeny_descent(const nd_curve *curve, size_t limit, const nd_options *options,
                                   nd_value **isogenies);

/* ---- Genus one models ---- */

typedef struct nd_model nd_model;

/* The smooth model with these coefficients, whose number gives the degree:
 *    8, degree 2: y^2 + P y = Q, with P as x^2, xz, z^2 and Q as x^4, ..., z^4
 *   10, degree 3: x^3, y^3, z^3, x^2y, x^2z, xy^2, y^2z, xz^2, yz^2, xyz
 *   20, degree 4: two quadrics, each as x_i x_j for i <= j in lexicographic order
 *   50, degree 5: the entries (1,2), (1,3), ..., (4,5) of an alternating matrix of linear forms */
nd_status nd_model_new(const nd_field *field, const char *coefficients, nd_model **model);
/* A model over Q in any form that the program reads, such as "3x^3 + 4y^3 + 5z^3". */
nd_status nd_model_parse(const char *text, nd_model **model);
void nd_model_free(nd_model *model);
/* A record: field; degree; coefficients; equations, a list of forms; c4; c6. */
nd_status nd_model_info(const nd_model *model, nd_value **info);
nd_status nd_model_jacobian(const nd_model *model, nd_curve **jacobian);
/* The covering map to a Weierstrass model of the Jacobian, for degrees 2 and 3: three forms, (X : Y : Z). */
nd_status nd_model_map(const nd_model *model, const nd_curve *jacobian, nd_value **map);
/* The image of a point under the covering map. */
nd_status nd_model_map_point(const nd_model *model, const nd_curve *jacobian, const char *point, nd_value **image);

/* The rest of this section is over Q, but for nd_model_equivalent().
 *
 * An equivalent model of least discriminant, and one with small coefficients, in degrees 2 to 5. `transformation`,
 * which may be NULL, receives a record: variables, the matrix B that takes new coordinates to old ones; equations,
 * the matrix A that acts on the equations; shift, the form r(x, z) in degree 2, where the old y is y/A + r. */
nd_status nd_model_minimise(const nd_model *model, const nd_options *options, nd_model **minimal,
                            nd_value **transformation);
nd_status nd_model_reduce(const nd_model *model, const nd_options *options, nd_model **reduced,
                          nd_value **transformation);
/* The list of the places where a model of degree 2 to 5 has no point. */
nd_status nd_model_insoluble_places(const nd_model *model, const nd_options *options, nd_value **places);
/* All points with coordinates up to the bound: primitive integers, one of each pair +-. */
nd_status nd_model_search(const nd_model *model, uint64_t bound, const nd_options *options, nd_value **points);
/* Whether two models of degree 2 to 5 are equivalent, as a flag. */
nd_status nd_model_equivalent(const nd_model *a, const nd_model *b, const nd_options *options, int *equivalent);
/* The sum of two such models with one Jacobian. The results are those of nd_class_model(). */
nd_status nd_model_sum(const nd_model *a, const nd_model *b, const nd_options *options, nd_model **sum,
                       nd_value **obstruction);

/* ---- Selmer groups and their coverings, over Q ---- */

typedef struct nd_selmer nd_selmer;
typedef struct nd_elements nd_elements;
typedef struct nd_covering nd_covering;

/* The n-Selmer group, for n = 2, 3, 5 or 7. An element of it is the list of its coordinates, from 0 to n - 1. */
nd_status nd_selmer_new(const nd_curve *curve, uint32_t n, const nd_options *options, nd_selmer **selmer);
void nd_selmer_free(nd_selmer *selmer);
nd_status nd_selmer_dimension(const nd_selmer *selmer, size_t *dimension);
/* A record: n; dimension; rank_upper; assumes. */
nd_status nd_selmer_info(const nd_selmer *selmer, nd_value **info);
/* The element that a rational point gives. */
nd_status nd_selmer_image(const nd_selmer *selmer, const char *point, nd_value **element);

/* One of each pair +- of nonzero elements, in a fixed order; of the quotient by the list of points `modulo`, unless
 * that is NULL. */
nd_status nd_elements_new(const nd_selmer *selmer, const char *modulo, nd_elements **elements);
void nd_elements_free(nd_elements *elements);
/* The next element, or NULL after the last. */
nd_status nd_elements_next(nd_elements *elements, nd_value **element);

/* The minimised and reduced n-covering of an element. */
nd_status nd_covering_new(const nd_selmer *selmer, const char *element, const nd_options *options,
                          nd_covering **covering);
void nd_covering_free(nd_covering *covering);
/* A record: element, and the members of nd_model_info(). */
nd_status nd_covering_info(const nd_covering *covering, nd_value **info);
nd_status nd_covering_model(const nd_covering *covering, nd_model **model);
/* As nd_model_map() and nd_model_map_point(), to the curve as it was given. */
nd_status nd_covering_map(const nd_covering *covering, nd_value **map);
nd_status nd_covering_map_point(const nd_covering *covering, const char *point, nd_value **image);

/* ---- Central simple algebras and the Black Box ---- */

typedef struct nd_algebra nd_algebra;

/* The algebra of dimension d = n^2 whose structure constants are `products`: a d^2 by d matrix, in which row
 * i d + j holds the coordinates of e_i e_j. */
nd_status nd_algebra_new(const nd_field *field, const char *products, const nd_options *options, nd_algebra **algebra);
void nd_algebra_free(nd_algebra *algebra);
/* A record: field; degree, n; products; one, the coordinates of 1. */
nd_status nd_algebra_info(const nd_algebra *algebra, nd_value **info);
/* The Black Box. A record: split, a flag; matrices, the images of the basis if it is split; places, where it is not;
 * invariants, the local invariants there, or [] on a host's word; assumes. */
nd_status nd_algebra_trivialise(const nd_algebra *algebra, const nd_options *options, nd_value **outcome);

/* ---- The stages of a descent, for any n and field [CFOSS I] ---- */

typedef struct nd_etale nd_etale;
typedef struct nd_class nd_class;

/* R, the etale algebra of E[n]: K times a field K[t]/(modulus) for each Galois orbit of E[n] - O. Its basis is the
 * 1 of K and then 1, t, t^2, ... of each field. An element of R is the list of its n^2 coordinates, and one of
 * R (x) R is an n^2 by n^2 matrix. `orbits` is NULL, or your own presentation: a list of [modulus, x, y], three
 * polynomials, where (x(t), y(t)) is a point of the orbit. */
nd_status nd_etale_new(const nd_curve *curve, uint32_t n, const char *orbits, const nd_options *options,
                       nd_etale **etale);
void nd_etale_free(nd_etale *etale);
/* A record: field; n; orbits, a list of records: modulus, x, y, order. */
nd_status nd_etale_info(const nd_etale *etale, nd_value **info);
/* The theta group of a model of degree n = 2 or 3 whose Jacobian is the curve of R: for each orbit, the matrix M_T
 * by which its point T acts on the model, an n by n matrix of polynomials in t. */
nd_status nd_model_theta_group(const nd_model *model, const nd_etale *etale, const nd_options *options,
                               nd_value **matrices);

/* A class in H^1(K, E[n]), from: alpha in R, its image under w1 (n prime); rho in R (x) R, its image under w2; a
 * point of E(K); a model of degree n = 2 or 3; an element of a Selmer group. */
nd_status nd_class_from_alpha(const nd_etale *etale, const char *alpha, const nd_options *options, nd_class **xi);
nd_status nd_class_from_rho(const nd_etale *etale, const char *rho, const nd_options *options, nd_class **xi);
nd_status nd_class_from_point(const nd_etale *etale, const char *point, const nd_options *options, nd_class **xi);
nd_status nd_class_from_model(const nd_etale *etale, const nd_model *model, const nd_options *options, nd_class **xi);
nd_status nd_class_from_selmer(const nd_selmer *selmer, const char *element, const nd_options *options, nd_class **xi);
void nd_class_free(nd_class *xi);
/* The R to which the class refers. */
nd_status nd_class_etale(const nd_class *xi, nd_etale **etale);
/* A record: alpha; rho. */
nd_status nd_class_info(const nd_class *xi, nd_value **info);
/* The sum of two classes that refer to one R, and whether they are equal. */
nd_status nd_class_sum(const nd_class *a, const nd_class *b, nd_class **sum);
nd_status nd_class_equal(const nd_class *a, const nd_class *b, const nd_options *options, int *equal);
/* The theta group of the class, as the cocycle epsilon rho in R (x) R that gives its multiplication. */
nd_status nd_class_theta_group(const nd_class *xi, const nd_options *options, nd_value **cocycle);
/* The structure constants of the flex algebra, laid out as in nd_algebra_new(). */
nd_status nd_class_flex_algebra(const nd_class *xi, const nd_options *options, nd_value **products);
nd_status nd_class_obstruction_algebra(const nd_class *xi, const nd_options *options, nd_algebra **algebra);
/* A model of the class (n <= 5) by the method in the options, or NULL if the class is obstructed. `obstruction`, which
 * may be NULL, receives a record: places, invariants and assumes, as in nd_algebra_trivialise(). */
nd_status nd_class_model(const nd_class *xi, const nd_options *options, nd_model **model, nd_value **obstruction);
/* The same for any n, as the list of forms that cut out the curve, or NULL if the class is obstructed. */
nd_status nd_class_equations(const nd_class *xi, const nd_options *options, nd_value **equations,
                             nd_value **obstruction);

#ifdef __cplusplus
}
#endif

#endif /* NDESCENT_H */
