// ndescent for C++17: every operation by name, and the values of its record. Include <ndescent.hpp>.
// SPDX-License-Identifier: LGPL-3.0-or-later
#pragma once

#include <ndescent/bridge.hpp>

#include <cstdint>
#include <locale>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace ndescent {

using Strings = std::vector<std::string>;
using Method = bridge::Method;
// Names and values, written as for the program, such as {{"n", "2"}, {"maps", "1"}}.
using Arguments = std::vector<std::pair<std::string, std::string>>;

// A record, or a part of one. It has the types of nd_value_type() in ndescent.h.
class Value {
  public:
    Value() = default;
    const std::string &type() const { return type_; }
    // The name of a member of a record.
    const std::string &name() const { return name_; }
    // A word or a number, or anything else in a form that is fit to be an argument.
    const std::string &text() const { return text_; }
    std::size_t count() const { return std::stoull(text_); }
    double real() const {
        std::istringstream digits(text_);
        double x = 0;
        digits.imbue(std::locale::classic());
        return digits >> x, x;
    }

    // The items of a list or a record.
    const std::vector<Value> &items() const { return items_; }
    Strings texts() const {
        Strings result;
        for (const Value &item : items_) result.push_back(item.text_);
        return result;
    }
    const Value *find(const std::string &name) const {
        for (const Value &item : items_)
            if (item.name_ == name) return &item;
        return nullptr;
    }
    const Value &operator[](const std::string &name) const;

    // The value of a reply of the bridge; its failure is thrown.
    static Value of(const bridge::Reply &reply);

  private:
    explicit Value(const bridge::Node *&node) : type_(node->stands_for), name_(node->name), text_(node->text) {
        for (std::size_t left = node++->length; left > 0; left--) items_.push_back(Value(node));
    }
    std::string type_, name_, text_;
    std::vector<Value> items_;
};

class Error : public std::runtime_error {
  public:
    Error(std::string kind, const std::string &message, Value record = {})
        : std::runtime_error(message), kind_(std::move(kind)), record_(std::make_shared<Value>(std::move(record))) {}
    // One word, such as "InvalidInput", "Singular", "Unsupported", "LimitExceeded", "GaveUp" or "Timeout".
    const std::string &kind() const noexcept { return kind_; }
    // What the operation knew when it failed.
    const Value &record() const noexcept { return *record_; }

  private:
    std::string kind_;
    std::shared_ptr<const Value> record_;
};

inline const Value &Value::operator[](const std::string &name) const {
    if (const Value *member = find(name)) return *member;
    throw Error("InvalidInput", "the record has no member " + name);
}

inline Value Value::of(const bridge::Reply &reply) {
    const bridge::Node *node = reply.nodes.data();
    Value value(node);
    if (!reply.kind.empty()) throw Error(std::string(reply.kind), std::string(reply.message), value);
    return value;
}

struct Options {
    bool unconditional = false; // do not assume GRH
    Method method = Method::Fastest;
    std::size_t jobs = 1; // threads; 0 for all cores
    double timeout = 0; // seconds for each call; 0 for no limit
};

namespace detail {

inline Strings arguments(const Options &options, const Arguments &others = {}) {
    const Strings methods = {"fastest", "hesse", "flex", "segre"};
    std::ostringstream seconds;
    seconds.imbue(std::locale::classic());
    seconds << options.timeout;
    Strings result = {"proof", options.unconditional ? "unconditional" : "grh", "timeout", seconds.str(),
                      "method", methods.at(std::size_t(options.method)), "jobs", std::to_string(options.jobs)};
    for (const auto &[name, value] : others) result.insert(result.end(), {name, value});
    return result;
}

} // namespace detail

// For each operation a record: name, help, arguments.
inline Value operations() { return Value::of(bridge::operations()); }

// Runs an operation, such as "rank", on a curve or a model. The record has the fields of the program's JSON.
inline Value run(const std::string &operation, const std::string &input, Arguments arguments = {},
                 const Options &options = {}) {
    arguments.emplace_back("input", input);
    return Value::of(bridge::run(operation, detail::arguments(options, arguments)));
}

} // namespace ndescent
