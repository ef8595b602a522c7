// The tests of the C++ interface, beyond the example of its manual.
#include <ndescent.hpp>

#include <iostream>
#include <thread>

using namespace ndescent;

static int passed = 0, failed = 0;

static void check(const char *name, bool holds) {
    ++(holds ? passed : failed);
    if (!holds) std::cout << "FAILED: " << name << '\n';
}

template <class Call> static std::string kind_of_failure(Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error.kind();
    }
    return "none";
}

static long count(SelmerGroup::Coverings range) { return std::distance(range.begin(), range.end()); }

int main() {
    const Curve rank_two("y^2 + y = x^3 + x^2 - 2x");
    const SelmerGroup group(rank_two);
    check("a range outlives its group", count(SelmerGroup(rank_two, 2).coverings()) == 3);
    check("modulo a point", count(group.coverings({{"0", "0"}})) == 1);
    check("an empty range", count(SelmerGroup(Curve("[4,0]")).coverings()) == 0);

    Options segre;
    segre.method = Method::Segre;
    const Model cubic = SelmerGroup(rank_two, 3, segre).covering({1, 0}).model;
    check("the Jacobian", Model("y^2 z + y z^2 = x^3 + x^2 z - 2x z^2").jacobian().a_invariants() == rank_two.a_invariants());
    check("a point maps back", cubic.map_point(rank_two, cubic.search(10).at(0)).size() == 2);
    check("the map", cubic.covering_map(rank_two).size() == 3);
    check("minimisation", Model("8x^3 + y^3 + 3z^3").minimised().reduced().jacobian().a_invariants() ==
                              Model("x^3 + y^3 + 3z^3").jacobian().a_invariants());
    check("solubility", Model("x^3 + 2y^3 + 4z^3").insoluble_places().at(0) == "2");
    const Curve torsion("[0,-1,1,0,0]");
    const Model quintic = SelmerGroup(torsion, 5).covering({1}).model;
    check("a quintic", quintic.degree() == 5 && quintic.map_point(torsion, quintic.search(5).at(0)).size() == 2);
    check("a quintic reads back", Model(quintic.to_string()).coefficients() == quintic.coefficients());
    const RankBounds rank = rank_two.rank();
    check("the rank", rank.lower == 2 && rank.upper == 2u && rank.points.size() == 2);
    check("known points", Curve("[0,0,1,-1,0]").rank(2, 0, {}, {{"1", "0"}}).points.at(0).at(0) == "0");
    check("Sha", Curve("[542,542]").rank().record["sha"].items().at(0)["lower"].count() == 2);
    check("a record", Model(rank_two.descent(2)["coverings"].items().at(0)["coefficients"].text()).degree() == 2);
    const Curve over_field("[t, 0]", "t^2 + 14");
    check("a number field", over_field.field() == "w^2 + 14" && over_field.a_invariants().at(3) == "w" &&
                                over_field.selmer(2)["field"].text() == "w^2 + 14");
    check("isogenies", Curve("[1,0,1,9,90]").isogeny_descent().size() == 2);

    long from_thread = 0;
    std::thread other([&] { from_thread = count(group.coverings()); });
    const long from_here = count(group.coverings());
    other.join();
    check("two threads", from_thread == 4 && from_here == 4);

    Options hurried;
    hurried.timeout = 0.05;
    check("a timeout", kind_of_failure([&] { SelmerGroup(Curve("[0,-1,0,-66020924,-65074271436]"), 3, hurried); }) == "Timeout");
    check("a singular curve", kind_of_failure([] { Curve("[0,0]"); }) == "Singular");
    check("a singular model", kind_of_failure([] { Model("x^3 + y^3 + xyz"); }) == "Singular");
    check("bad bytes", kind_of_failure([] { Curve("\xff"); }) == "InvalidInput");
    check("a bad n", kind_of_failure([&] { SelmerGroup(rank_two, 4); }) == "Unsupported");
    check("a bad element", kind_of_failure([&] { group.covering({}); }) == "InvalidInput");

    std::cout << "cpp: " << passed << " passed, " << failed << " failed\n";
    return failed != 0;
}
