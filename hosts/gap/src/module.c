/* The kernel module: one function that runs an operation on strings. GAP's handler of Ctrl-C only sets a flag, and
 * GAP raises the interrupt at its next statement, when the call has returned and freed all. */
#include <compiled.h>
#include <ndescent.h>

static int was_interrupted(void *seen) { return *(int *)seen |= SyIsIntr() != 0; }

static Obj to_rational(const char *text) {
    const char *slash = strchr(text, '/');
    if (!slash) return IntStringInternal(0, text);
    Obj numerator = IntStringInternal(MakeStringWithLen(text, (size_t)(slash - text)), 0);
    return QUO(numerator, IntStringInternal(0, slash + 1));
}

static Obj to_object(const nd_value *value);

/* Rationals, strings, lists and records. */
static Obj to_plain_object(const nd_value *value) {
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

/* A value that stands for something more is rec(ND_TYPE := its type, plain := that). */
static Obj to_object(const nd_value *value) {
    const char *type;
    Obj plain = to_plain_object(value);
    nd_value_type(value, &type);
    if (strstr("number word list record", type)) return plain;
    Obj typed = NEW_PREC(2), name = MakeString(type);
    AssPRec(typed, RNamName("ND_TYPE"), name);
    AssPRec(typed, RNamName("plain"), plain);
    return typed;
}

#define MAX_STRINGS 64

/* The record of an operation, from its name and then the names and values of its arguments; or the message of a
 * failure that gives no record. For [] it is the list of the operations. */
static Obj FuncNDESCENT_CALL(Obj self, Obj strings) {
    const char *texts[MAX_STRINGS + 1] = {NULL};
    (void)self;
    int is_valid = IS_PLIST(strings) && LEN_PLIST(strings) <= MAX_STRINGS, interrupted = 0;
    for (Int i = 1; is_valid && i <= LEN_PLIST(strings); i++) {
        Obj string = ELM_PLIST(strings, i);
        is_valid = string && IS_STRING_REP(string);
        /* Nothing is allocated until the call returns, so no string moves. */
        if (is_valid) texts[i - 1] = CONST_CSTR_STRING(string);
    }
    if (!is_valid) ErrorQuit("NDESCENT_CALL: expected a list of strings", 0, 0);

    nd_options *options = NULL;
    nd_value *record = NULL;
    if (!texts[0])
        nd_operations(&record);
    else if (nd_options_new(&options) == ND_OK && nd_options_set_cancel(options, was_interrupted, &interrupted) == ND_OK)
        nd_run(texts[0], texts + 1, options, &record);
    Obj result = record ? to_object(record) : MakeString(nd_error_message());
    nd_value_free(record);
    nd_options_free(options);
    return result;
}

static StructGVarFunc functions[] = {GVAR_FUNC_1ARGS(NDESCENT_CALL, strings), {0, 0, 0, 0, 0}};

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
