/* A size past a limit is refused before any long step, and calls fit the stack that the header states. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <pthread.h>

#define STATED_STACK (2 << 20)

/* The time allowed is far more than the refusal takes, and less than any step on a number of 100,000 digits. */
static void refusal(void) {
    nd_curve *curve = curve_of("[0,10^99999+7]");
    nd_options *options;
    nd_selmer *selmer;

    OK(nd_options_new(&options));
    OK(nd_options_set_timeout(options, 10));
    STATUS(ND_LIMIT_EXCEEDED, nd_selmer_new(curve, 3, options, &selmer), "the limit is");
    nd_options_free(options);
    nd_curve_free(curve);
}

static void *deep_calls(void *unused) {
    const char *const calls[][6] = {
        {"descent", "curve", CURVE_681B1, NULL},
        {"descent", "curve", "[0,-1,1,0,0]", "n", "5", NULL},
        {"rank", "curve", "[0,7823]", NULL},
        {"selmer", "curve", "[0,10+(((((((((((((((((((((((((((((((7)))))))))))))))))))))))))))))))]", "n", "2", NULL},
    };
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        nd_value *record;
        OK(nd_run(calls[i][0], calls[i] + 1, NULL, &record));
        nd_value_free(record);
    }
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;

    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STATED_STACK) == 0);
    CHECK(pthread_create(&thread, &attributes, deep_calls, NULL) == 0 && pthread_join(thread, NULL) == 0);
    refusal();
    return 0;
}
