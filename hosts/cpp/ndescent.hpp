// ndescent: explicit n-descent on elliptic curves. The C++17 interface.
// SPDX-License-Identifier: LGPL-3.0-or-later
//
// Curves, groups and models are immutable, cheap to copy, and safe to share between threads. Exact numbers are
// strings. Every failure is an ndescent::Error.
#pragma once

#include <ndescent/operations.hpp>

#include <iterator>
#include <optional>

namespace ndescent {

// The coordinates of a point; none for the origin of an elliptic curve.
using Point = Strings;
// The coordinates of an element of a Selmer group.
using Element = std::vector<std::uint8_t>;

struct RankBounds {
    std::size_t lower;
    std::optional<std::size_t> upper; // empty if no descent finished
    std::vector<Point> points;        // independent
    std::vector<double> heights;
    Strings assumes;
    bool interrupted; // by the timeout
    Value record = {}; // every field, such as "sha"
};

struct IsogenyDescent {
    Strings image; // minimal a-invariants
    std::size_t selmer_dimension, dual_selmer_dimension, rank_upper;
    Strings assumes;
};

namespace detail {

inline std::vector<Point> points(const Value &list) {
    std::vector<Point> result;
    for (const Value &point : list.items()) result.push_back(point.texts());
    return result;
}

inline std::string list(const Strings &items) {
    std::string text = "[";
    for (const std::string &item : items) text += (text.size() > 1 ? "," : "") + item;
    return text + "]";
}

inline std::string list(const std::vector<Point> &points) {
    Strings items;
    for (const Point &point : points) items.push_back(point.empty() ? "[0]" : list(point));
    return list(items);
}

// A curve or a model, with the polynomial of its field unless that is Q.
class Object {
  public:
    // The polynomial in w of the base field; empty for Q.
    const std::string &field() const { return field_; }
    // Runs an operation on this curve or model.
    Value run(const std::string &operation, Arguments arguments = {}, const Options &options = {}) const {
        return ndescent::run(operation, text(), over(field_, std::move(arguments)), options);
    }

  protected:
    Object(const Value &record, const std::string &member)
        : value_(std::make_shared<Value>(member.empty() ? record : record[member])),
          field_(record.find("field") ? record["field"].text() : "") {}
    static Arguments over(const std::string &field, Arguments arguments = {}) {
        if (!field.empty()) arguments.emplace_back("field", field);
        return arguments;
    }
    const std::string &text() const { return (value_->find("coefficients") ? (*value_)["coefficients"] : *value_).text(); }
    std::shared_ptr<const Value> value_;
    std::string field_;
};

} // namespace detail

// An elliptic curve over Q or a number field.
class Curve : public detail::Object {
  public:
    // From any form that the program reads, such as "[0,0,1,-1,0]" or "y^2 + y = x^3 - x".
    explicit Curve(const std::string &text, const std::string &field = "")
        : Object(ndescent::run("a_invariants", text, over(field)), "curve") {}

    Strings a_invariants() const { return value_->texts(); }

    // By descents up to n (0 for those that pay), and searches up to the bound (0 for the default).
    RankBounds rank(unsigned n = 0, std::uint64_t bound = 0, const Options &options = {},
                    const std::vector<Point> &known = {}) const {
        Arguments arguments = {{"modulo", detail::list(known)}};
        if (n) arguments.emplace_back("n", std::to_string(n));
        if (bound) arguments.emplace_back("bound", std::to_string(bound));
        Value r;
        try {
            r = run("rank", arguments, options);
        } catch (const Error &error) {
            if (error.kind() != "Timeout" || !error.record().find("rank_lower")) throw;
            r = error.record();
        }
        std::vector<double> heights;
        for (const Value &height : r["heights"].items()) heights.push_back(height.real());
        const auto upper = r["rank_upper"].type() == "number" ? std::optional(r["rank_upper"].count()) : std::nullopt;
        return {r["rank_lower"].count(), upper, detail::points(r["points"]), heights, r["assumes"].texts(),
                r["status"].text() == "timeout", r};
    }

    // The record of the command `curve`: minimal model, local data, torsion and isogenies.
    Value inspect(const Options &options = {}) const { return run("curve", {}, options); }

    // The records of the n-Selmer group, and of that with its coverings, for any n that the program takes.
    Value selmer(unsigned n = 3, const Options &options = {}) const {
        return run("selmer", {{"n", std::to_string(n)}}, options);
    }
    Value descent(unsigned n = 3, Arguments arguments = {}, const Options &options = {}) const {
        arguments.emplace_back("n", std::to_string(n));
        return run("descent", arguments, options);
    }

    // The record of the Cassels-Tate pairing of the 2-Selmer group with the n-Selmer group, for n = 2 or 4.
    Value pairing(unsigned n = 2, const Options &options = {}) const {
        return run("pairing", {{"n", std::to_string(n)}}, options);
    }

    // One entry for each rational 3-isogeny.
    std::vector<IsogenyDescent> isogeny_descent(const Options &options = {}) const {
        std::vector<IsogenyDescent> result;
        const Value record = run("isogeny", {}, options);
        for (const Value &i : record["isogenies"].items())
            result.push_back({i["image"].texts(), i["selmer_dimension"].count(), i["dual_selmer_dimension"].count(),
                              i["rank_upper"].count(), i["assumes"].texts()});
        return result;
    }

  private:
    friend class Model;
    friend class SelmerGroup;
    Curve(const Value &record, const char *member) : Object(record, member) {}
};

// A genus one model over Q or a number field.
class Model : public detail::Object {
  public:
    // From an equation or a list of coefficients. It must be smooth.
    explicit Model(const std::string &text, const std::string &field = "")
        : Object(ndescent::run("invariants", text, over(field)), "model") {}

    std::size_t degree() const { return (*value_)["degree"].count(); }
    Strings coefficients() const { return (*value_)["coefficients"].texts(); }
    // Its equations, or in degree 5 its matrix, as the constructor reads them.
    std::string to_string() const { return value_->text(); }
    Curve jacobian() const { return Curve(run("invariants"), "jacobian"); }

    // The records of the commands model, pair and lift.
    Value inspect(const Options &options = {}) const { return run("model", {}, options); }
    Value pair(const Options &options = {}) const { return run("pair", {}, options); }
    Value lift(const Arguments &arguments = {}, const Options &options = {}) const { return run("lift", arguments, options); }

    Model minimised(const Options &options = {}) const { return Model(run("minimise", {}, options), "model"); }
    Model reduced(const Options &options = {}) const { return Model(run("reduce", {}, options), "model"); }
    // The primes, and "oo", at which it has no point.
    Strings insoluble_places(const Options &options = {}) const { return run("insoluble", {}, options)["places"].texts(); }
    // All points with coprime coordinates up to the bound, one of each pair +-.
    std::vector<Point> search(std::uint64_t bound, const Options &options = {}) const {
        return detail::points(run("search", {{"bound", std::to_string(bound)}}, options)["points"]);
    }
    // The covering map (X : Y : Z) to a Weierstrass model of the Jacobian, for degrees 2 and 3.
    Strings covering_map(const Curve &jacobian) const {
        return run("covering_map", {{"curve", jacobian.text()}})["map"].texts();
    }
    Point map_point(const Curve &jacobian, const Point &point) const {
        return run("covering_map", {{"curve", jacobian.text()}, {"point", detail::list(point)}})["image"].texts();
    }

  private:
    friend class SelmerGroup;
    Model(const Value &record, const char *member) : Object(record, member) {}
};

// The minimised and reduced model of a Selmer element.
struct Covering {
    Element element;
    Model model;
};

// The n-Selmer group of a curve over Q, for a prime n. The options also govern the computation of each covering.
class SelmerGroup {
  public:
    class Coverings;

    explicit SelmerGroup(const Curve &curve, unsigned n = 3, const Options &options = {})
        : handle_(std::make_shared<rust::Box<bridge::Selmer>>(bridge::new_selmer())), options_(detail::arguments(options)) {
        if (!curve.field().empty()) throw Error("Unsupported", "SelmerGroup is over Q: use Curve::selmer");
        info_ = Value::of((*handle_)->compute(curve.text(), n, options_));
    }

    std::size_t dimension() const { return info_.items()[0].count(); }
    std::size_t rank_upper() const { return info_.items()[1].count(); }
    Strings assumes() const { return info_.items()[2].texts(); }

    Covering covering(const Element &element) const {
        return {element, Model(Value::of((*handle_)->covering({element.data(), element.size()}, options_)), "")};
    }
    // A range over one of each pair +- of nonzero elements modulo the points, each computed when it is reached.
    Coverings coverings(const std::vector<Point> &modulo = {}) const;

  private:
    std::shared_ptr<rust::Box<bridge::Selmer>> handle_;
    Strings options_;
    Value info_;
};

// A single-pass range. It keeps its group alive.
class SelmerGroup::Coverings {
  public:
    class iterator {
      public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Covering;
        using difference_type = std::ptrdiff_t;
        using pointer = const Covering *;
        using reference = const Covering &;

        iterator() = default;
        reference operator*() const { return *current_; }
        pointer operator->() const { return &*current_; }
        bool operator==(const iterator &other) const { return current_.has_value() == other.current_.has_value(); }
        bool operator!=(const iterator &other) const { return !(*this == other); }
        iterator &operator++() {
            const auto element = range_->elements_->advance();
            current_.reset();
            if (!element.empty()) current_ = range_->group_.covering(Element(element.begin(), element.end()));
            return *this;
        }
        iterator operator++(int) {
            iterator before = *this;
            ++*this;
            return before;
        }

      private:
        friend class Coverings;
        explicit iterator(Coverings *range) : range_(range) { ++*this; }
        Coverings *range_ = nullptr;
        std::optional<Covering> current_;
    };

    iterator begin() { return iterator(this); }
    iterator end() { return {}; }

  private:
    friend class SelmerGroup;
    Coverings(SelmerGroup group, rust::Box<bridge::Elements> elements)
        : group_(std::move(group)), elements_(std::move(elements)) {}
    SelmerGroup group_;
    rust::Box<bridge::Elements> elements_;
};

inline SelmerGroup::Coverings SelmerGroup::coverings(const std::vector<Point> &modulo) const {
    rust::Box<bridge::Elements> elements = bridge::new_elements();
    Value::of((*handle_)->list(detail::list(modulo), *elements));
    return Coverings(*this, std::move(elements));
}

} // namespace ndescent
