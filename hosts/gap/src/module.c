/* The kernel module: one function that runs an operation on strings. GAP errors are raised only after the library
 * has returned. */
#include "../../common/operations.h"

#include <compiled.h>

static int was_interrupted(void *data) {
    (void)data;
    return SyIsIntr() != 0;
}

static Obj to_rational(const char *text) {
    const char *slash = strchr(text, '/');
    if (!slash) return IntStringInternal(0, text);
    Obj numerator = IntStringInternal(MakeStringWithLen(text, (size_t)(slash - text)), 0);
    return QUO(numerator, IntStringInternal(0, slash + 1));
}

/* Rationals, strings, lists and records. */
static Obj to_object(const nd_value *value) {
    int kind;
    size_t length;
    const char *text;
    nd_value_kind(value, &kind);
    if (kind == ND_NUMBER || kind == ND_TEXT) {
        nd_value_string(value, &text);
        return kind == ND_TEXT ? MakeString(text) : to_rational(text);
    }
    nd_value_length(value, &length);
    Obj result = kind == ND_LIST ? NEW_PLIST(T_PLIST, (Int)length) : NEW_PREC(length);
    for (size_t i = 0; i < length; i++) {
        const nd_value *item;
        nd_value_item(value, i, &item);
        Obj entry = to_object(item);
        if (kind == ND_LIST)
            PushPlist(result, entry);
        else if (nd_value_name(value, i, &text) == ND_OK)
            AssPRec(result, RNamName(text), entry);
    }
    return result;
}

/* The list of the results. `strings` holds the name of the operation and then its arguments. */
static Obj FuncNDESCENT_CALL(Obj self, Obj strings, Obj proof, Obj method, Obj jobs) {
    const char *texts[HOST_MAX_ARGUMENTS + 1];
    (void)self;
    int is_valid = IS_PLIST(strings) && LEN_PLIST(strings) >= 1 && LEN_PLIST(strings) <= HOST_MAX_ARGUMENTS + 1 &&
                   IS_INTOBJ(proof) && IS_INTOBJ(method) && IS_NONNEG_INTOBJ(jobs);
    for (Int i = 1; is_valid && i <= LEN_PLIST(strings); i++) {
        Obj string = ELM_PLIST(strings, i);
        is_valid = string && IS_STRING_REP(string);
        /* Nothing is allocated until the call returns, so no string moves. */
        if (is_valid) texts[i - 1] = CONST_CSTR_STRING(string);
    }
    if (!is_valid) ErrorQuit("NDESCENT_CALL: expected a list of strings and three small integers", 0, 0);

    host_settings settings = {(int)INT_INTOBJ(proof), (int)INT_INTOBJ(method), (uint32_t)INT_INTOBJ(jobs),
                              was_interrupted, NULL};
    host_results results;
    if (host_run(texts[0], texts + 1, (size_t)LEN_PLIST(strings) - 1, &settings, &results) != ND_OK)
        ErrorQuit("ndescent: %g", (Int)MakeString(results.message), 0);
    Obj list = NEW_PLIST(T_PLIST, (Int)results.count);
    for (size_t i = 0; i < results.count; i++) PushPlist(list, to_object(results.values[i]));
    host_results_free(&results);
    return list;
}

static StructGVarFunc functions[] = {GVAR_FUNC_4ARGS(NDESCENT_CALL, strings, proof, method, jobs), {0, 0, 0, 0, 0}};

static Int init_kernel(StructInitInfo *module) {
    (void)module;
    InitHdlrFuncsFromTable(functions);
    return 0;
}

static Int init_library(StructInitInfo *module) {
    (void)module;
    InitGVarFuncsFromTable(functions);
    return 0;
}

StructInitInfo *Init__Dynamic(void) {
    static StructInitInfo module = {
        .type = MODULE_DYNAMIC, .name = "ndescent", .initKernel = init_kernel, .initLibrary = init_library};
    return &module;
}
