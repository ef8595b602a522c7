/* The C side of the GP wrapper.
 *
 * PARI leaves by longjmp on an error, on Ctrl-C and on an alarm, and that must never cross a frame of the library or
 * of malloc. So from before the first allocation of a call until after its last, the two signals only ask the library
 * to stop, and are then raised again. They interrupt only the GP code that the library calls back, under pari_CATCH. */
#define _POSIX_C_SOURCE 200809L

#include <ndescent.h>
#include <pari/pari.h>
#include <pari/paripriv.h> /* evalstate_save, to unwind GP as iferr does */
#include <pthread.h>
#include <signal.h>
#include <string.h>

static const int SIGNALS[] = {SIGINT, SIGALRM};
static volatile sig_atomic_t caught_signal, in_call, in_gp_code;
static pthread_t caller;
/* Where an error goes when no callback is there to catch it. */
static jmp_buf *volatile outside;

static void on_signal(int number) {
    caught_signal = number;
    if (!in_gp_code || !pthread_equal(pthread_self(), caller) || iferr_env == outside) return;
    if (PARI_SIGINT_block) {
        PARI_SIGINT_pending = number;
    } else {
        in_gp_code = 0;
        pari_err(e_MISC, "interrupted");
    }
}

static int was_signalled(void *data) {
    (void)data;
    return caught_signal != 0;
}

/* Exchanges the handlers of both signals with these, and lets neither arrive in between. */
static void exchange_handlers(struct sigaction *handlers) {
    sigset_t both, mask;
    sigemptyset(&both);
    for (int i = 0; i < 2; i++) sigaddset(&both, SIGNALS[i]);
    pthread_sigmask(SIG_BLOCK, &both, &mask);
    for (int i = 0; i < 2; i++) {
        struct sigaction next = handlers[i];
        sigaction(SIGNALS[i], &next, &handlers[i]);
    }
    in_call = !in_call;
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

static GEN to_rational(const char *text) {
    const char *slash = strchr(text, '/');
    GEN numerator = *text == '-' ? negi(strtoi(text + 1)) : strtoi(text);
    return slash ? mkfrac(numerator, strtoi(slash + 1)) : numerator;
}

/* Numbers, strings, vectors, and a matrix of names and values for a record. With `typed`, a value that stands for
 * something more is the column [its type, that]~. */
static GEN to_gen(const nd_value *value, int typed) {
    int kind;
    size_t length = 0;
    const char *text, *type;
    GEN result;
    nd_value_kind(value, &kind);
    if (kind == ND_NUMBER || kind == ND_TEXT) {
        nd_value_string(value, &text);
        result = kind == ND_TEXT ? strtoGENstr(text) : to_rational(text);
    } else {
        nd_value_length(value, &length);
        GEN names = zerocol((long)length), items = cgetg((long)length + 1, kind == ND_LIST ? t_VEC : t_COL);
        for (size_t i = 0; i < length; i++) {
            const nd_value *item;
            nd_value_item(value, i, &item);
            gel(items, i + 1) = to_gen(item, typed);
            if (kind == ND_RECORD && nd_value_name(value, i, &text) == ND_OK) gel(names, i + 1) = strtoGENstr(text);
        }
        result = kind == ND_LIST ? items : mkmat2(names, items);
    }
    nd_value_type(value, &type);
    return typed && !strstr("number word list record", type) ? mkcol2(strtoGENstr(type), result) : result;
}

/* Answers a request with a GP function, which takes a Map and returns a vector. */
static nd_status ask(GEN function, const nd_value *request, nd_answer *answer) {
    pari_sp top = avma;
    volatile nd_status status;
    struct pari_evalstate state;
    evalstate_save(&state);
    outside = iferr_env;
    pari_CATCH(CATCH_ALL) {
        in_gp_code = 0;
        char *message = pari_err2str(pari_err_last());
        status = caught_signal ? ND_CANCELLED : nd_answer_fail(answer, message);
        pari_free(message);
        evalstate_restore(&state);
    }
    pari_TRY {
        GEN question = gtomap(to_gen(request, 0));
        in_gp_code = 1;
        GEN reply = caught_signal ? NULL : closure_callgen1(function, question);
        in_gp_code = 0;
        status = reply ? nd_answer_set(answer, GSTR(GENtoGENstr(reply))) : ND_CANCELLED;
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

static void check_vector(GEN vector, long type) {
    if (typ(vector) != t_VEC) pari_err_TYPE("ndescent", vector);
    for (long i = 1; i < lg(vector); i++)
        if (typ(gel(vector, i)) != type) pari_err_TYPE("ndescent", gel(vector, i));
}

/* The record of the operation, or without a name the list of the operations. NULL after a failure that gives none. */
static nd_value *run(const char *name, const char *const *arguments, GEN functions) {
    nd_host host = {sizeof host, functions, ask_power_classes, ask_norm_equation, ask_factor, NULL};
    nd_options *options;
    nd_value *record = NULL;
    if (!*name) return nd_operations(&record), record;
    if (nd_options_new(&options) == ND_OK && nd_options_set_cancel(options, was_signalled, NULL) == ND_OK &&
        nd_options_set_host(options, lg(functions) == 4 ? &host : NULL) == ND_OK)
        nd_run(name, arguments, options, &record);
    nd_options_free(options);
    return record;
}

/* Runs an operation on a vector of names and values, all strings. `functions` is [] or the three callbacks. */
GEN ndescent_gp_call(const char *name, GEN strings, GEN functions) {
    if (in_call) pari_err(e_MISC, "ndescent: a callback may not call ndescent");
    check_vector(strings, t_STR);
    check_vector(functions, t_CLOSURE);
    pari_sp top = avma;
    const char **arguments = (const char **)new_chunk(lg(strings));
    for (long i = 1; i <= lg(strings); i++) arguments[i - 1] = i < lg(strings) ? GSTR(gel(strings, i)) : NULL;

    struct sigaction handlers[2] = {{.sa_handler = on_signal, .sa_flags = SA_NODEFER}};
    handlers[1] = handlers[0];
    caught_signal = 0;
    caller = pthread_self();
    exchange_handlers(handlers);
    nd_value *volatile record = run(name, arguments, functions);
    GEN volatile result = NULL;
    pari_CATCH(CATCH_ALL) { result = pari_err_last(); }
    pari_TRY {
        if (!record) pari_err(e_MISC, "ndescent: %s", nd_error_message());
        result = gerepilecopy(top, to_gen(record, 1));
    }
    pari_ENDCATCH;
    nd_value_free(record);
    exchange_handlers(handlers);

    if (caught_signal) {
        raise(caught_signal);
        pari_err(e_MISC, "ndescent: interrupted");
    }
    if (typ(result) == t_ERROR) pari_err(0, result);
    return result;
}
