/* The operations that the GP and GAP modules share: texts in, values out, no handle left open. */
#ifndef NDESCENT_OPERATIONS_H
#define NDESCENT_OPERATIONS_H

#include <ndescent.h>

/* The most arguments that an operation takes. */
#define HOST_MAX_ARGUMENTS 4

/* What an operation gives: its values, or the message of its failure. */
typedef struct {
    nd_value **values;
    size_t count;
    char message[1024];
} host_results;

/* The settings that a user of either host can change. */
typedef struct {
    int proof, method;
    uint32_t jobs;
    nd_cancel_callback cancel;
    const nd_host *host;
} host_settings;

/* Runs the named operation of operations.c. On failure there are no values, and `message` names the cause. */
nd_status host_run(const char *name, const char *const *arguments, size_t count, const host_settings *settings,
                   host_results *results);
void host_results_free(host_results *results);

#endif
