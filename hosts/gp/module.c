/* The C side of the GP wrapper.
 *
 * PARI leaves by longjmp on an error, on Ctrl-C and on an alarm. That must never cross a frame of the library, and at
 * an unlucky moment of GP code it damages PARI's own heap. So each function of the wrapper runs behind a shield: there
 * the two signals only ask the library to stop, and are raised again at the end. GP code that the library calls back
 * runs under pari_CATCH, and is broken off only if it goes on for long after a signal. */
#define _XOPEN_SOURCE 700

#include <ndescent.h>
#include <pari/pari.h>
#include <pari/paripriv.h> /* evalstate_save, to unwind GP as iferr does */
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>

/* The processor time that a callback still gets after a signal. The timer then repeats until it is obeyed. */
static const struct itimerval GRACE = {{0, 20000}, {0, 200000}}, NEVER = {{0, 0}, {0, 0}};

#define SIGNAL_COUNT 3
static const int SIGNALS[SIGNAL_COUNT] = {SIGINT, SIGALRM, SIGVTALRM};
static volatile sig_atomic_t caught_signal, is_shielded, in_library, in_callback;
static pthread_t caller;
/* Where an error goes when no callback is there to catch it. */
static jmp_buf *volatile outside;

static void on_signal(int number) {
    if (number != SIGVTALRM) {
        if (!caught_signal && in_callback) setitimer(ITIMER_VIRTUAL, &GRACE, NULL);
        caught_signal = number;
    } else if (!pthread_equal(pthread_self(), caller)) {
        pthread_kill(caller, number);
    } else if (in_callback && iferr_env != outside && !PARI_SIGINT_block) {
        in_callback = 0;
        pari_err(e_MISC, "interrupted");
    }
}

static int was_signalled(void *data) {
    (void)data;
    return caught_signal != 0;
}

/* Exchanges the handlers of the signals with these, and lets none arrive in between. */
static void exchange_handlers(struct sigaction *handlers) {
    sigset_t all, mask;
    sigemptyset(&all);
    for (int i = 0; i < SIGNAL_COUNT; i++) sigaddset(&all, SIGNALS[i]);
    pthread_sigmask(SIG_BLOCK, &all, &mask);
    for (int i = 0; i < SIGNAL_COUNT; i++) {
        struct sigaction next = handlers[i];
        sigaction(SIGNALS[i], &next, &handlers[i]);
    }
    is_shielded = !is_shielded;
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

/* The value of an expression, during which no signal interrupts GP. */
GEN ndescent_gp_shield(GEN code) {
    if (is_shielded) return closure_evalgen(code);
    struct sigaction handlers[SIGNAL_COUNT] = {{.sa_handler = on_signal, .sa_flags = SA_NODEFER | SA_RESTART}};
    handlers[1] = handlers[2] = handlers[0];
    GEN volatile result = NULL, error = NULL;
    struct pari_evalstate state;
    evalstate_save(&state);
    caught_signal = 0;
    caller = pthread_self();
    exchange_handlers(handlers);
    pari_CATCH(CATCH_ALL) { error = evalstate_restore_err(&state); }
    pari_TRY { result = closure_evalgen(code); }
    pari_ENDCATCH;
    exchange_handlers(handlers);
    if (caught_signal) {
        raise(caught_signal);
        pari_err(e_MISC, "ndescent: interrupted");
    }
    if (error) pari_err(0, error);
    return result;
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
        in_callback = 0;
        char *message = pari_err2str(pari_err_last());
        status = caught_signal ? ND_CANCELLED : nd_answer_fail(answer, message);
        pari_free(message);
        evalstate_restore(&state);
    }
    pari_TRY {
        GEN question = gtomap(to_gen(request, 0));
        in_callback = 1;
        GEN reply = caught_signal ? NULL : closure_callgen1(function, question);
        in_callback = 0;
        status = reply ? nd_answer_set(answer, GSTR(GENtoGENstr(reply))) : ND_CANCELLED;
    }
    pari_ENDCATCH;
    if (caught_signal) setitimer(ITIMER_VIRTUAL, &NEVER, NULL);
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
    if (!is_shielded || in_library) pari_err(e_MISC, "ndescent: a callback may not call ndescent");
    check_vector(strings, t_STR);
    check_vector(functions, t_CLOSURE);
    pari_sp top = avma;
    const char **arguments = (const char **)new_chunk(lg(strings));
    for (long i = 1; i <= lg(strings); i++) arguments[i - 1] = i < lg(strings) ? GSTR(gel(strings, i)) : NULL;

    in_library = 1;
    nd_value *volatile record = run(name, arguments, functions);
    in_library = 0;
    GEN volatile result = NULL;
    pari_CATCH(CATCH_ALL) { result = pari_err_last(); }
    pari_TRY {
        if (!record) pari_err(e_MISC, "ndescent: %s", nd_error_message());
        result = gerepilecopy(top, to_gen(record, 1));
    }
    pari_ENDCATCH;
    nd_value_free(record);
    if (typ(result) == t_ERROR) pari_err(0, result);
    return result;
}
