/* run OPERATION INPUT NAME VALUE ...: prints the fields of the record, for hosts/tests/parity.py. */
#include "check.h"

#include <stdio.h>

int main(int count, char **words) {
    const char *operation = words[1], *name;
    nd_value *record;

    CHECK(count >= 3);
    words[1] = "input";
    OK(nd_run(operation, (const char *const *)words + 1, NULL, &record));
    for (size_t i = 0; i < length(record, ""); i++) {
        OK(nd_value_name(record, i, &name));
        printf("%s %s\n", name, text(record, name));
    }
    nd_value_free(record);
    return 0;
}
