/* Two threads at once: on handles of their own, and on shared ones. */
#include "check.h"

#include <pthread.h>
#include <string.h>

typedef struct {
    const nd_selmer *shared;
    nd_options *options;
    const char *malformed;
    pthread_t self;
    long calls;
    nd_value *own_result, *shared_result;
} job;

static int count_poll(void *data) {
    job *task = data;
    CHECK(pthread_equal(task->self, pthread_self()));
    task->calls++;
    return 0;
}

static void count_progress(void *data, const char *stage, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    CHECK(*stage != '\0');
    count_poll(data);
}

static nd_value *covering_info(const nd_selmer *selmer, const nd_options *options) {
    nd_covering *covering;
    nd_value *info;
    OK(nd_covering_new(selmer, "[1,1]", options, &covering));
    OK(nd_covering_info(covering, &info));
    nd_covering_free(covering);
    return info;
}

static void *work(void *data) {
    job *task = data;
    nd_selmer *own;
    nd_value *none;

    task->self = pthread_self();
    STATUS(ND_INVALID_INPUT, nd_value_parse(task->malformed, &none), task->malformed);
    own = selmer_of(CURVE_681B1, 3, task->options);
    task->own_result = covering_info(own, task->options);
    task->shared_result = covering_info(task->shared, task->options);
    nd_selmer_free(own);
    CHECK(strstr(nd_error_message(), task->malformed) != NULL);
    return NULL;
}

int main(void) {
    nd_selmer *shared = selmer_of(CURVE_681B1, 3, NULL);
    job jobs[2] = {{.shared = shared, .malformed = "first"}, {.shared = shared, .malformed = "second"}};
    pthread_t threads[2];
    nd_value *expected;

    for (int i = 0; i < 2; i++) {
        OK(nd_options_new(&jobs[i].options));
        OK(nd_options_set_jobs(jobs[i].options, i + 1));
        OK(nd_options_set_cancel(jobs[i].options, count_poll, &jobs[i]));
        OK(nd_options_set_progress(jobs[i].options, count_progress, &jobs[i]));
        CHECK(pthread_create(&threads[i], NULL, work, &jobs[i]) == 0);
    }
    expected = covering_info(shared, NULL);
    for (int i = 0; i < 2; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0 && jobs[i].calls > 0);
        /* Results outlive the thread that made them. */
        EQUAL(jobs[i].own_result, "", text(expected, ""));
        EQUAL(jobs[i].shared_result, "", text(expected, ""));
        nd_value_free(jobs[i].own_result);
        nd_value_free(jobs[i].shared_result);
        nd_options_free(jobs[i].options);
    }
    CHECK(*nd_error_message() == '\0');
    nd_value_free(expected);
    nd_selmer_free(shared);
    return 0;
}
