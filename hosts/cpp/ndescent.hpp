// ndescent: explicit n-descent on elliptic curves. The C++17 interface.
// SPDX-License-Identifier: LGPL-3.0-or-later
//
// Curves, groups and models are immutable, cheap to copy, and safe to share between threads. Exact numbers are
// strings. Every failure is an ndescent::Error.
#pragma once

#include <ndescent/bridge.hpp>

#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace ndescent {

using Strings = std::vector<std::string>;
// The coordinates of a point; none for the origin of an elliptic curve.
using Point = Strings;
// The coordinates of an element of a Selmer group.
using Element = std::vector<std::uint8_t>;
using Method = bridge::Method;

class Error : public std::runtime_error {
  public:
    Error(std::string kind, const std::string &message) : std::runtime_error(message), kind_(std::move(kind)) {}
    // One word, such as "InvalidInput", "Singular", "Unsupported", "LimitExceeded", "GaveUp" or "Timeout".
    const std::string &kind() const noexcept { return kind_; }

  private:
    std::string kind_;
};

struct Options {
    bool unconditional = false; // do not assume GRH
    Method method = Method::Fastest;
    std::size_t jobs = 1; // threads; 0 for all cores
    double timeout = 0; // seconds for each call; 0 for no limit
};

struct RankBounds {
    std::size_t lower;
    std::optional<std::size_t> upper; // empty if no descent finished
    std::vector<Point> points;        // independent
    std::vector<double> heights;
    Strings assumes;
    bool interrupted; // by the timeout
};

struct IsogenyDescent {
    Strings image; // minimal a-invariants
    std::size_t selmer_dimension, dual_selmer_dimension, rank_upper;
    Strings assumes;
};

namespace detail {

template <class Call> auto checked(Call call) {
    try {
        return call();
    } catch (const rust::Error &error) {
        const std::string text = error.what();
        const std::size_t colon = text.find(':');
        throw Error(text.substr(0, colon), text.substr(colon + 1));
    }
}

// Owns the object that a call returns.
template <class T> class Shared {
  public:
    template <class Call> static Shared from(Call call) { return Shared(checked(call)); }
    const T &operator*() const { return **box_; }
    const T *operator->() const { return &**box_; }

  private:
    explicit Shared(rust::Box<T> box) : box_(std::make_shared<const rust::Box<T>>(std::move(box))) {}
    std::shared_ptr<const rust::Box<T>> box_;
};

inline bridge::Settings settings(const Options &o) { return {o.unconditional, o.method, o.jobs, o.timeout}; }

inline Strings strings(const rust::Vec<rust::String> &texts) {
    Strings result;
    for (const rust::String &text : texts) result.emplace_back(text);
    return result;
}

inline std::vector<Point> points(const rust::Vec<bridge::Point> &list) {
    std::vector<Point> result;
    for (const bridge::Point &point : list) result.push_back(strings(point.coordinates));
    return result;
}

inline std::string list(const Strings &items) {
    std::string text = "[";
    for (const std::string &item : items) text += (text.size() > 1 ? "," : "") + item;
    return text + "]";
}

} // namespace detail

// An elliptic curve over Q.
class Curve {
  public:
    // From any form that the program reads, such as "[0,0,1,-1,0]" or "y^2 + y = x^3 - x".
    explicit Curve(const std::string &text) : Curve(Handle::from([&] { return bridge::parse_curve(text); })) {}

    Strings a_invariants() const { return detail::strings(handle_->a_invariants()); }

    // By descents up to n, and searches up to the bound (0 for the default).
    RankBounds rank(unsigned n = 3, std::uint64_t bound = 0, const Options &options = {}) const {
        const auto r = detail::checked([&] { return handle_->rank(n, bound, detail::settings(options)); });
        return {r.lower,
                r.has_upper ? std::optional(r.upper) : std::nullopt,
                detail::points(r.points),
                {r.heights.begin(), r.heights.end()},
                detail::strings(r.assumes),
                r.interrupted};
    }

    // One entry for each rational 3-isogeny.
    std::vector<IsogenyDescent> isogeny_descent(const Options &options = {}) const {
        std::vector<IsogenyDescent> result;
        for (const auto &i : detail::checked([&] { return handle_->isogeny_descent(detail::settings(options)); }))
            result.push_back({detail::strings(i.image), i.selmer_dimension, i.dual_selmer_dimension, i.rank_upper,
                              detail::strings(i.assumes)});
        return result;
    }

  private:
    friend class Model;
    friend class SelmerGroup;
    using Handle = detail::Shared<bridge::Curve>;
    explicit Curve(Handle handle) : handle_(std::move(handle)) {}
    Handle handle_;
};

// A genus one model over Q, of degree 2 to 5.
class Model {
  public:
    // From an equation or a list of coefficients. It must be smooth.
    explicit Model(const std::string &text) : Model(Handle::from([&] { return bridge::parse_model(text); })) {}

    std::size_t degree() const { return handle_->degree(); }
    Strings coefficients() const { return detail::strings(handle_->coefficients()); }
    std::string to_string() const { return std::string(handle_->text()); }
    Curve jacobian() const { return Curve(Curve::Handle::from([&] { return handle_->jacobian(); })); }

    Model minimised(const Options &options = {}) const {
        return Model(Handle::from([&] { return handle_->minimised(detail::settings(options)); }));
    }
    Model reduced(const Options &options = {}) const {
        return Model(Handle::from([&] { return handle_->reduced(detail::settings(options)); }));
    }
    // The primes, and "oo", at which a model of degree 2 or 3 has no point.
    Strings insoluble_places(const Options &options = {}) const {
        return detail::strings(detail::checked([&] { return handle_->insoluble_places(detail::settings(options)); }));
    }
    // All points with coprime coordinates up to the bound, one of each pair +-.
    std::vector<Point> search(std::uint64_t bound, const Options &options = {}) const {
        return detail::points(detail::checked([&] { return handle_->search(bound, detail::settings(options)); }));
    }
    // The covering map (X : Y : Z) to a Weierstrass model of the Jacobian, for degrees 2 and 3.
    Strings covering_map(const Curve &jacobian) const {
        return detail::strings(detail::checked([&] { return handle_->covering_map(*jacobian.handle_); }));
    }
    Point map_point(const Curve &jacobian, const Point &point) const {
        const auto image = detail::checked([&] { return handle_->map_point(*jacobian.handle_, detail::list(point)); });
        return detail::strings(image.coordinates);
    }

  private:
    friend class SelmerGroup;
    using Handle = detail::Shared<bridge::Model>;
    explicit Model(Handle handle) : handle_(std::move(handle)) {}
    Handle handle_;
};

// The minimised and reduced model of a Selmer element.
struct Covering {
    Element element;
    Model model;
};

// The n-Selmer group of a curve. The options also govern the computation of each covering.
class SelmerGroup {
  public:
    class Coverings;

    explicit SelmerGroup(const Curve &curve, unsigned n = 3, const Options &options = {})
        : handle_(Handle::from([&] { return curve.handle_->selmer_group(n, detail::settings(options)); })),
          options_(options) {}

    std::size_t dimension() const { return handle_->dimension(); }
    std::size_t rank_upper() const { return handle_->rank_upper(); }
    Strings assumes() const { return detail::strings(handle_->assumes()); }

    Covering covering(const Element &element) const {
        const rust::Slice<const std::uint8_t> slice(element.data(), element.size());
        return {element, Model(Model::Handle::from([&] { return handle_->covering(slice, detail::settings(options_)); }))};
    }
    // A range over one of each pair +- of nonzero elements modulo the points, each computed when it is reached.
    Coverings coverings(const std::vector<Point> &modulo = {}) const;

  private:
    using Handle = detail::Shared<bridge::Selmer>;
    Handle handle_;
    Options options_;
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
    Strings points;
    for (const Point &point : modulo)
        if (!point.empty()) points.push_back(detail::list(point));
    return Coverings(*this, detail::checked([&] { return handle_->elements(detail::list(points)); }));
}

} // namespace ndescent
