/* The C side of the GP wrapper.
 *
 * PARI leaves by longjmp on an error, on Ctrl-C and on an alarm, and that must never cross a frame of the library.
 * So during a call the two signals only ask the library to stop, and are raised again once it has returned; and
 * GP code that the library calls back runs under pari_CATCH. */
#define _POSIX_C_SOURCE 200809L

#include "../common/operations.h"

#include <pari/pari.h>
#include <pari/paripriv.h> /* evalstate_save, to unwind GP as iferr does */
#include <pthread.h>
#include <signal.h>
#include <string.h>

static const int SIGNALS[] = {SIGINT, SIGALRM};
static volatile sig_atomic_t caught_signal, in_callback;
static pthread_t caller;

static void on_signal(int number) {
    caught_signal = number;
    if (!in_callback || !pthread_equal(pthread_self(), caller)) return;
    if (PARI_SIGINT_block)
        PARI_SIGINT_pending = number;
    else
        pari_err(e_MISC, "interrupted");
}

static int was_signalled(void *data) {
    (void)data;
    return caught_signal != 0;
}

/* Numbers, strings, vectors, and a Map for a record. */
static GEN to_gen(const nd_value *value) {
    int kind;
    size_t length;
    const char *text;
    nd_value_kind(value, &kind);
    if (kind == ND_NUMBER || kind == ND_TEXT) {
        nd_value_string(value, &text);
        return kind == ND_TEXT ? strtoGENstr(text) : gp_read_str(text);
    }
    nd_value_length(value, &length);
    GEN names = cgetg((long)length + 1, t_COL), items = cgetg((long)length + 1, t_VEC);
    for (size_t i = 0; i < length; i++) {
        const nd_value *item;
        nd_value_item(value, i, &item);
        gel(items, i + 1) = to_gen(item);
        gel(names, i + 1) = nd_value_name(value, i, &text) == ND_OK ? strtoGENstr(text) : gen_0;
    }
    return kind == ND_LIST ? items : gtomap(mkmat2(names, shallowtrans(items)));
}

/* Answers a request with a GP function, which returns a vector. */
static nd_status ask(GEN function, const nd_value *request, nd_answer *answer) {
    pari_sp top = avma;
    volatile nd_status status;
    struct pari_evalstate state;
    evalstate_save(&state);
    pari_CATCH(CATCH_ALL) {
        in_callback = 0;
        char *message = pari_err2str(pari_err_last());
        status = caught_signal ? ND_CANCELLED : nd_answer_fail(answer, message);
        pari_free(message);
        evalstate_restore(&state);
    }
    pari_TRY {
        in_callback = 1;
        if (caught_signal) pari_err(e_MISC, "interrupted");
        GEN text = GENtoGENstr(closure_callgen1(function, to_gen(request)));
        in_callback = 0;
        status = nd_answer_set(answer, GSTR(text));
    }
    pari_ENDCATCH;
    set_avma(top);
    return status;
}

static nd_status ask_power_classes(void *functions, const nd_value *request, nd_answer *answer) {
    return ask(gel((GEN)functions, 1), request, answer);
}

static nd_status ask_norm_equation(void *functions, const nd_value *request, nd_answer *answer) {
    return ask(gel((GEN)functions, 2), request, answer);
}

static nd_status ask_factor(void *functions, const nd_value *request, nd_answer *answer) {
    return ask(gel((GEN)functions, 3), request, answer);
}

static void check_vector(GEN vector, long type, long shortest, long longest) {
    if (typ(vector) != t_VEC || lg(vector) <= shortest || lg(vector) > longest + 1) pari_err_TYPE("ndescent", vector);
    for (long i = 1; i < lg(vector); i++)
        if (typ(gel(vector, i)) != type) pari_err_TYPE("ndescent", gel(vector, i));
}

static GEN to_vector(host_results *results) {
    GEN volatile vector = NULL;
    pari_CATCH(CATCH_ALL) {
        host_results_free(results);
        pari_err(0, pari_err_last());
    }
    pari_TRY {
        vector = cgetg((long)results->count + 1, t_VEC);
        for (size_t i = 0; i < results->count; i++) gel(vector, i + 1) = to_gen(results->values[i]);
    }
    pari_ENDCATCH;
    host_results_free(results);
    return vector;
}

/* The results of an operation on a vector of strings. `functions` is [] or the three callbacks. */
GEN ndescent_gp_call(const char *name, GEN strings, long proof, long method, long jobs, GEN functions) {
    const char *arguments[HOST_MAX_ARGUMENTS];
    int has_host = typ(functions) != t_VEC || lg(functions) > 1;
    if (in_callback) pari_err(e_MISC, "ndescent: a callback may not call ndescent");
    check_vector(strings, t_STR, 1, HOST_MAX_ARGUMENTS);
    if (has_host) check_vector(functions, t_CLOSURE, 3, 3);
    for (long i = 1; i < lg(strings); i++) arguments[i - 1] = GSTR(gel(strings, i));
    nd_host host = {sizeof host, functions, ask_power_classes, ask_norm_equation, ask_factor, NULL};
    host_settings settings = {(int)proof, (int)method, (uint32_t)jobs, was_signalled, has_host ? &host : NULL};

    struct sigaction ours, theirs[2];
    memset(&ours, 0, sizeof ours);
    ours.sa_handler = on_signal;
    ours.sa_flags = SA_NODEFER;
    caught_signal = 0;
    caller = pthread_self();
    host_results results;
    for (int i = 0; i < 2; i++) sigaction(SIGNALS[i], &ours, &theirs[i]);
    nd_status status = host_run(name, arguments, (size_t)lg(strings) - 1, &settings, &results);
    for (int i = 0; i < 2; i++) sigaction(SIGNALS[i], &theirs[i], NULL);

    if (caught_signal) {
        host_results_free(&results);
        raise(caught_signal);
        pari_err(e_MISC, "ndescent: interrupted");
    }
    if (status != ND_OK) pari_err(e_MISC, "ndescent: %s", results.message);
    pari_sp top = avma;
    return gerepilecopy(top, to_vector(&results));
}
