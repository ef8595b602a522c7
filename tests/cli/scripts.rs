//! The output for GP, Sage and Magma.

use super::*;

#[test]
fn formats_use_the_syntax_of_their_system() {
    for (format, curve, points) in [
        ("gp", "E = ellinit([0,0,1,-1,0]);", "points = [[0, "),
        ("sage", "E = EllipticCurve(QQ, [0,0,1,-1,0])\n", "points = [E([0, "),
        ("magma", "E := EllipticCurve([Rationals() | 0, 0, 1, -1, 0]);", "points := [E ! [0, "),
    ] {
        let script = run(&["rank", "--format", format, "[0,0,1,-1,0]"]).stdout;
        assert!(script.contains(curve) && script.contains(points) && script.contains("assumes"), "{script}");
    }
    assert!(run(&["selmer", "--format", "gp", "[0,1]", CURVE_389A1]).stdout.contains("selmer_dimension_2 = 2;"));
}

#[test]
fn scripts_run_in_gp_if_it_is_installed() {
    let same_j = "ellinit(ellfromeqn(subst(coverings[1][2], z, 1))).j == E.j";
    for (arguments, claim) in [
        (&["rank", "[-7/16, 25/256]"][..], "abs(ellheight(E, points[3]) - heights[3]) < 1e-9"),
        (&["descent", "--maps", CURVE_681B1], same_j),
        (&["descent", "-n", "2", CURVE_389A1], same_j),
        (&["descent", "-n", "5", "[0,-1,1,0,0]"], "coverings[1][2]~ == -coverings[1][2]"),
        (&["isogeny", "--cubics", "[0,-2]", CURVE_389A1], "isogenies_1[2][1].a6 == 54 && rank_upper_2 == oo"),
        (&["model", "3x^3 + 4y^3 + 40z^3"], "J.a6 == -24300 && poldegree(reduced) == 3"),
        (&["search", "x^3 + 9y^3 + 73z^3", "--bound", "10"], "substvec(model, [x, y, z], points[1]) == 0"),
    ] {
        let mut gp = Command::new("gp");
        gp.args(["-q", "-f"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let Ok(mut gp) = gp.spawn() else { return };
        let script = run(&[arguments, &["--format", "gp"]].concat()).stdout;
        writeln!(gp.stdin.take().unwrap(), "{script}print({claim})").unwrap();
        let answer = finish(gp);
        assert_eq!((answer.stdout.as_str(), answer.stderr.as_str()), ("1\n", ""), "{script}");
    }
}

#[test]
fn sage_gets_two_quadrics_in_four_variables() {
    let script = run(&["model", "--format", "sage", "[x1*x2 + x3^2 - x4^2, x1^2 + x2^2 + x3*x4]"]).stdout;
    assert!(script.contains("x1^2 + x2^2 + x3*x4)(*PolynomialRing(QQ, 'x1,x2,x3,x4').gens())"), "{script}");
}
