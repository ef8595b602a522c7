/* What the C tests share. A check that fails ends the program. */
#ifndef CHECK_H
#define CHECK_H

#include <ndescent.h>

/* From John Cremona's ecdata (Artistic License 2.0). */
#define CURVE_37A1 "[0,0,1,-1,0]"
#define CURVE_681B1 "[1,1,0,-1154,-15345]"

#define SELMER_CUBIC "[3,4,5,0,0,0,0,0,0,0]"

#define CHECK(condition) check_that(condition, #condition, __FILE__, __LINE__)
#define OK(call) STATUS(ND_OK, call, "")
/* The call has this status, and a message that contains `words`. */
#define STATUS(status, call, words) check_status(status, call, words, #call, __FILE__, __LINE__)
/* The part of the value at a path has this text. */
#define EQUAL(value, path, expected) check_text(text(value, path), expected, __FILE__, __LINE__)

void check_that(int condition, const char *code, const char *file, int line);
void check_status(nd_status expected, nd_status found, const char *words, const char *code, const char *file, int line);
void check_text(const char *found, const char *expected, const char *file, int line);

/* The part of a value at a path of names and indices, such as "equations/0/text", and ways to read it. */
const nd_value *at(const nd_value *value, const char *path);
const char *text(const nd_value *value, const char *path);
size_t length(const nd_value *value, const char *path);
int64_t integer(const nd_value *value, const char *path);

nd_field *field_of(const char *characteristic, const char *modulus);
nd_curve *curve_of(const char *text);
nd_model *model_of(const char *text);
nd_selmer *selmer_of(const char *curve, uint32_t n, const nd_options *options);

/* The quaternion algebra (a, b), with basis 1, i, j, ij. */
nd_algebra *quaternions(const nd_field *field, int a, int b);

#endif
