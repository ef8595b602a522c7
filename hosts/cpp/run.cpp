// run OPERATION INPUT NAME VALUE ...: prints the fields of the record, for hosts/tests/parity.py.
#include <ndescent.hpp>

#include <iostream>

int main(int count, char **words) {
    ndescent::Arguments arguments;
    for (int i = 3; i + 1 < count; i += 2) arguments.emplace_back(words[i], words[i + 1]);
    const ndescent::Value record = ndescent::run(words[1], words[2], arguments);
    for (const ndescent::Value &field : record.items()) std::cout << field.name() << ' ' << field.text() << '\n';
}
