//! Genus one equations of every kind, and the causes for which one is refused.

use super::*;

fn equation(text: &str) -> crate::Result<crate::descent::Equation> {
    Entry::equation_over(text, None).value.map(|value| match value {
        Over::Rationals(equation) => equation,
        Over::Field(..) => panic!("{text} is over Q"),
    })
}

#[test]
fn an_equation_keeps_its_letters() {
    for (text, degree, letters, is_affine, shown) in [
        ("[0,0,1,-1,0]", 3, "xy", true, "y^2 + y = x^3 - x"),
        ("t^2 = v^3 + 17", 3, "vt", true, "t^2 = v^3 + 17"),
        ("173y^2 = x^3 - x", 3, "xy", true, "173*y^2 = x^3 - x"),
        ("2u^2 = v^3 + 1", 3, "vu", true, "2*u^2 = v^3 + 1"),
        ("x^3 + y^3 = 382", 3, "xy", true, "x^3 + y^3 = 382"),
        ("selmer\t3x^3 + 4y^3 + 5z^3", 3, "xyz", false, "3*x^3 + 4*y^3 + 5*z^3 = 0"),
        ("[3,4,5,0,0,0,0,0,0,0]", 3, "xyz", false, "3*x^3 + 4*y^3 + 5*z^3 = 0"),
        ("p/q + q/r + r/p = 5", 3, "pqr", false, "p^2*r + p*q^2 - 5*p*q*r + q*r^2 = 0"),
        ("1/(x^2 - 1) + y^2/(x^2 + 3x + 2) = x/(x + 1)", 3, "xy", true, "x^3 + x^2 - x*y^2 - 3*x + y^2 = 2"),
        ("2t^2 = v^4 - 17", 2, "vt", true, "t^2 = 1/2*v^4 - 17/2"),
        ("quartic,2s^4 - 34,none", 2, "sy", true, "y^2 = 2*s^4 - 34"),
        ("2x^4 - 34y^4", 2, "xwy", false, "w^2 = 2*x^4 - 34*y^4"),
        ("x^2 + y^2 = 1 + 2x^2y^2", 4, "xy", true, "-2*x^2*y^2 + x^2 + y^2 = 1"),
        ("p^2+q^2=r^2, p^2-q^2=s^2", 4, "pqrs", false, "p^2 + q^2 - r^2 = 0, p^2 - q^2 - s^2 = 0"),
        ("x^2 + 5 = y^2, x^2 - 5 = z^2", 4, "xyz", true, "x^2 - y^2 = -5, x^2 - z^2 = 5"),
    ] {
        let read = equation(text).unwrap();
        assert_eq!(
            (read.model().degree(), read.letters().concat().as_str(), read.is_affine()),
            (degree, letters, is_affine)
        );
        assert_eq!(read.to_string(), shown);
    }
    assert_eq!(parse_equation("t^2 = v^3 + 17").unwrap().curve(), Some(&curve([0, 0, 0, 0, 17])));
    let quartic = parse_equation("t^2 = v^4 + 9").unwrap();
    for text in ["[2,-5]", "t = -5, v = 2", "[[2,-5,1]]", "(-4 : -20 : -2)"] {
        assert_eq!(parse_equation_points(text, &quartic), Ok(vec![vec![2.into(), (-5).into(), 1.into()]]), "{text}");
    }
    assert_refused(parse_equation_points("[-5,2]", &quartic), "not a point [v, t]");
}

#[test]
fn another_curve_is_told_what_it_is() {
    for (text, cause) in [
        ("x^3 + y^3 + z^3 = 3xyz", "reducible, with the factors `(x + y + z)*("),
        ("y^2 = (x^2 + 1)^2", "reducible, with the factors"),
        ("y^2 = 2(x^2 + 1)^2", "reducible over a number field"),
        ("x^3 + 2y^3 + 4z^3 = 6xyz", "reducible over a number field"),
        ("y^2 = x^3 + x^2", "singular, and has genus 0"),
        ("x^3 + y^3 = 3xy", "singular, and has genus 0"),
        ("x^2(x^2 + 1)", "singular, and has genus 0"),
        ("x^2 + y^2 = 3z^2", "genus 0"),
        ("y^2 = x^2 + 1", "genus 0"),
        ("y^2 = x^5 + 1", "genus 2"),
        ("x^6 + 1", "genus 2"),
        ("y^2 = x^8 + 3z^8", "genus 3"),
        ("x^4 + y^4 = 17", "genus 3"),
        ("x^5 + y^5 = z^5", "genus 6"),
        ("y^2 = (x^3 + 2)(x + 1)^2", "gives `y^2 = x^3 + 2`"),
        ("y^3 = x^5 + 1", "singular plane curve"),
        ("x^3 + y^3 + z^3 = 33", "surface"),
        ("x^3 = 2", "finite set"),
        ("[xy - zw, x^2 - z^2]", "reducible"),
        ("[xz - y^2, x^2 + y^2 - w^2]", "singular, and has genus 0"),
        ("[1,1,1,0,0,0,0,0,0,-3]", "singular"),
        ("(x^3 + y^3 + 2z^3)/(x - 1) = 0", "denominators"),
        ("(x^3 + y^3 - 9)/z = 0", "does not depend on z"),
        ("1 2 3 4 5 6 7 8", "in brackets"),
        ("[0,0,0,w,1]", "--field"),
        ("y^2 = x^3 + w", "--field"),
        ("[0,0,1,-1,0]\ty^2 = x^3 + 2", "one line"),
    ] {
        assert_refused(equation(text), cause);
    }
}
