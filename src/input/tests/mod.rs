//! Rows with Cremona labels are from John Cremona's ecdata (Artistic License 2.0).

mod equations;
mod fields;
mod files;

use super::*;
use crate::algebra::{Poly, QQ, Random, Rationals};
use crate::curve::{Curve, Point};
use crate::model::Model;
use crate::{Error, Integer, Rational};
use std::io::{Cursor, Write};

fn curve(a: [i64; 5]) -> Curve<Rationals> {
    Curve::from_ints(a).unwrap()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: crate::Result<T>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "`{message}` does not mention `{cause}`");
}

/// Each entry as `label=a-invariants`, or as `!line`.
fn read(file: impl Into<Vec<u8>>) -> Vec<String> {
    let show = |entry: Entry<Curve<Rationals>>| match entry.value {
        Ok(e) => format!(
            "{}={}",
            entry.label.unwrap_or_default(),
            e.a_invariants().each_ref().map(|a| a.to_string()).join(",")
        ),
        Err(_) => format!("!{}", entry.line.unwrap_or(0)),
    };
    Reader::curves(Cursor::new(file.into())).map(show).collect()
}

#[test]
fn numbers_follow_the_usual_precedence() {
    for (text, value) in [
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2**-2", "1/4"),
        ("1/2/3", "1/6"),
        ("1 - 2 - 3", "-4"),
        ("1-2*3+4", "-1"),
        ("−856475²", "-733549425625"),
        ("2(3 + 4)", "14"),
        ("-\\frac{3}{4}", "-3/4"),
        ("12.0", "12"),
        ("+7", "7"),
    ] {
        assert_eq!(parse_rational(text).unwrap().to_string(), value, "{text}");
    }
    assert_eq!(parse_integer("10^30").unwrap(), Integer::from(10).pow(30));
    assert_eq!(parse_polynomial("(t+1)^2 - 2t").unwrap(), Poly::from_ints(&QQ, &[1, 0, 1]));
}

#[test]
fn doubtful_numbers_are_refused() {
    for (text, cause) in [
        ("1.234", "fraction"),
        ("1.000", "group digits"),
        ("0.333333", "rounded"),
        ("1.5E+15", "scientific"),
        ("1 234", "comma"),
        ("1,234", "separators"),
        ("1 -2", "one number or two"),
        ("1/2(3)", "two ways"),
        ("1/0", "zero"),
        ("2^(1/2)", "exponent"),
        ("", "empty"),
    ] {
        assert_refused(parse_rational(text), cause);
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let deep = format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000));
    let many = "9^99999,".repeat(10_000);
    for text in
        ["9^9^9", "(9^99999)^99999", &deep, &"-".repeat(100_000), &"9".repeat(200_000), &"1".repeat(2 << 20), &many]
    {
        assert!(matches!(parse_vector(text), Err(Error::LimitExceeded(_))), "{:.20}", text);
    }
    for text in ["x^256", "(x+y+z+1)^200"] {
        assert!(matches!(parse_form(text, &["x", "y", "z"]), Err(Error::LimitExceeded(_))), "{text}");
    }
    assert_eq!(parse_integer("10^100000").unwrap().to_string().len(), 100_001);
}

#[test]
fn every_spelling_of_a_curve_gives_that_curve() {
    for text in [
        "[1,0,0,-3,1]",
        " 1 0 0 -3 1 ",
        "1, 0, 0, −3, 1",
        "(1 0 0 -3 1)",
        "{1;0;0;-3;1}",
        "[2/2, 0, 0, -3^1, 1,]",
        "['1', '0', '0', '-3', '1']",
        "E = ellinit([1,0,0,-3,1]);",
        "sage: E = EllipticCurve(QQ, [1,0,0,-3,1])",
        "E := EllipticCurve([Rationals() | 1, 0, 0, -3, 1]);",
        "y^2 + xy = x^3 - 3x + 1",
        "y**2 + x*y == x**3 - 3*x + 1",
        "y² + xy = x³ − 3x + 1",
        "E: Y^2 + X Y = X^3 - 3 X + 1",
        "$y^{2} + x y = x^{3} - 3 x + 1$",
        "x^3 - 3*x + 1 - y*(y + x)",
        "v^2 + uv = u^3 - 3u + 1",
        "s^2 + s t = t^3 - 3t + 1",
        "st = t^3 - 3t + 1 - s^2",
        "𝑦² + 𝑥𝑦 = 𝑥³ − 3𝑥 + 1",
        "y[y + x] = x[x^2 - 3] + 1",
        "[y + x]y = [x^2 - 3]x + 1",
        "x[2]^2 + x[1]*x[2] = x[1]^3 - 3*x[1] + 1",
        "q^2r + pqr = p^3 - 3pr^2 + r^3",
        "elliptic_curve([1,0,0,-3,1])",
        "E = mwrank_EllipticCurve([1,0,0,-3,1])",
        "2y^2 + 2xy = 2x^3 - 6x + 2",
        "y^2z + xyz = x^3 - 3xz^2 + z^3",
        "Elliptic Curve defined by y^2 + x*y = x^3 - 3*x + 1 over Rational Field",
    ] {
        assert_eq!(parse_curve(text), Ok(curve([1, 0, 0, -3, 1])), "{text}");
        assert_eq!(Entry::curve(text).value, Ok(curve([1, 0, 0, -3, 1])), "as a row: {text}");
    }
    assert_eq!(parse_curve("v^2 = u^3+17"), Ok(curve([0, 0, 0, 0, 17])));
    assert_eq!(parse_curve("173y^2 = x^3 - x"), Ok(curve([0, 0, 0, -173 * 173, 0])));
    assert_eq!(parse_curve("y^2 = 4x^3 - 4x + 1"), Ok(curve([0, 0, 0, -16, 16])));
    assert_eq!(parse_curve("2y^2 + xy + y = -3x^3 + x^2 + x + 1"), Ok(curve([1, 2, -6, -12, 72])));
    assert_eq!(parse_curve("-1 2"), Ok(curve([0, 0, 0, -1, 2])));
    assert_eq!(parse_curve("y^2 + 3y + xy = x^3 + 2x^2 + 4x + 6"), Ok(curve([1, 2, 3, 4, 6])));
}

#[test]
fn a_bad_curve_gets_its_cause() {
    for (text, cause) in [
        (" ", "empty"),
        ("[1,2,3]", "3 entries"),
        ("[1,,3]", "empty entry"),
        ("[0,0,1,-1,0", "brackets"),
        ("[0,0]", "singular"),
        ("1,000", "separators"),
        ("[0,0,0,1 -1,5]", "one number or two"),
        ("y2 = x3 + 1", "powers with ^"),
        ("y^2 = x^4 + 1", "Weierstrass"),
        ("y^2 = x^3 + ax + b", "parameters"),
        ("[Mod(1,7),Mod(2,7)]", "residue class"),
        ("y^2 = x^3 + 1 mod 7", "residue class"),
        ("[[2],[4]]", "not a number"),
        ("0 0 1 -1 0 1", "in brackets"),
        ("0|0|1|-1|0|1", "header"),
        ("[0,0,1,-1,0] [1,2,3,4,5]", "one line"),
        ("15 0 [2,4]", "torsion structure"),
        ("14 [2,7] 0 0.330224 18 +*1", "bad primes"),
        ("2310 [2,3,5,7,11] 0", "bad primes"),
        ("15.a2 0 [2,4]", "LMFDB"),
        ("ellinit([1,2], 5)", "over Q"),
        ("EllipticCurve(GF(5), [1,2])", "over Q"),
        ("[1,2] over GF(5)", "over Q"),
        ("11.a1", "LMFDB"),
        ("EllipticCurve('11.a1')", "LMFDB"),
        ("[0,0,1,-1,0] [0,1,1,-2,0]", "one line"),
        ("37a1,1,1", "brackets"),
        ("37a1 11a1", "brackets"),
        ("37a1 37 1 1 1 1", "brackets"),
        ("37 0 0 1 -1 0", "6 entries"),
    ] {
        assert_refused(Entry::curve(text).value, cause);
    }
}

#[test]
fn labels_come_from_plain_and_gzipped_tables() {
    let directory = std::env::temp_dir().join(format!("ndescent-elldata-{}", std::process::id()));
    let tables = CremonaTables::new(&directory);
    assert_refused(tables.curve("11a1"), "pari-elldata");
    std::fs::create_dir_all(&directory).unwrap();
    std::fs::write(directory.join("ell0"), r#"[[11,["11a1",[0,-1,1,-10,-20],[]],["11a3",[0,-1,1,0,0],[]]]]"#).unwrap();
    let file = std::fs::File::create(directory.join("ell5.gz")).unwrap();
    let mut zipped = flate2::write::GzEncoder::new(file, flate2::Compression::fast());
    zipped.write_all(br#"[[5077,["5077a1",[0,0,1,-7,6],[[1,0],[2,0],[0,2]]]]]"#).unwrap();
    zipped.finish().unwrap();
    assert_eq!(tables.curve("11A3"), Ok(curve([0, -1, 1, 0, 0])));
    assert_eq!(tables.curve("5077a1"), Ok(curve([0, 0, 1, -7, 6])));
    for (label, cause) in [("11.a1", "LMFDB"), ("11a", "class"), ("1a1", "not in"), ("9001a1", "no table")] {
        assert_refused(tables.curve(label), cause);
    }
    std::fs::remove_dir_all(directory).unwrap();
}

#[test]
fn points_are_affine_or_projective_and_on_the_curve() {
    let e = curve([0, 0, 1, -1, 0]);
    let (p, q) = (Point::new(0.into(), 0.into()), Point::new(Rational::new(1, 4), Rational::new(-5, 8)));
    for text in [
        "[[0,0],[1/4,-5/8]]",
        "[0,0], [1/4,-5/8]",
        "[(0 : 0 : 1), (1/4 : -5/8 : 1)]",
        "[0:0:1] [2:-5:8]",
        "[[0,0,1],[2,-5,8]]",
        "[[0,0]~, [1/4,-5/8]~]",
    ] {
        assert_eq!(parse_points(text, &e), Ok(vec![p.clone(), q.clone()]), "{text}");
    }
    for text in ["[1/4,-5/8]", "[[1/4,-5/8]]", "(1/4 : -5/8 : 1)", "1/4 -5/8", "(1/4), (-5/8)"] {
        assert_eq!(parse_points(text, &e), Ok(vec![q.clone()]), "{text}");
    }
    assert_eq!(parse_points("[]", &e), Ok(vec![]));
    assert_eq!(parse_points("[[0], (0:1:0)]", &e), Ok(vec![Point::origin(); 2]));
    assert_refused(parse_points("[[1,1]]", &e), "not on");
    assert_refused(parse_points("[[1,1,0]]", &e), "not a point");
}

#[test]
fn models_come_as_coefficients_or_equations() {
    let cubic = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
    let mut quadrics = [0; 20];
    (quadrics[0], quadrics[6], quadrics[14], quadrics[17], quadrics[19]) = (1, 2, 3, 4, -5);
    for (text, coefficients) in [
        ("x^3+2y^3+3z^3+4x^2y+5x^2z+6xy^2+7y^2z+8xz^2+9yz^2+10xyz", &cubic[..]),
        ("x^3+2y^3+3+4x^2y+5x^2+6xy^2+7y^2+8x+9y+10xy = 0", &cubic),
        ("GenusOneModel(3, [Rationals() | 1,2,3,4,5,6,7,8,9,10])", &cubic),
        ("1 2 3 4 5 6 7 8 9 10", &cubic),
        ("3X³ + 4Y³ = −5Z³", &[3, 4, 5, 0, 0, 0, 0, 0, 0, 0]),
        ("uvw - u^3 + v^3 + w^3", &[-1, 1, 1, 0, 0, 0, 0, 0, 0, 1]),
        ("y^2 + (x^2 + 2xz + 3z^2)y = 4x^4 + 5x^3z + 6x^2z^2 + 7xz^3 + 8z^4", &cubic[..8]),
        ("y^2 + (x^2 + 2x + 3)y = 4x^4 + 5x^3 + 6x^2 + 7x + 8", &cubic[..8]),
        ("y^2 = x^3z + 2z^4", &[0, 0, 0, 0, 1, 0, 0, 2]),
        ("2x^4 - 34", &[0, 0, 0, 2, 0, 0, 0, -34]),
        ("2x^4 + xy^3 - 34y^4", &[0, 0, 0, 2, 0, 0, 1, -34]),
        ("[x1^2 + 2x2x4, 3x2^2 + 4x3^2 - 5x4^2]", &quadrics),
        ("uvw = u^3 - v^3 - w^3", &[-1, 1, 1, 0, 0, 0, 0, 0, 0, 1]),
        ("p^3 + 2q^3 = 3", &[1, 2, -3, 0, 0, 0, 0, 0, 0, 0]),
        ("t^2 = v^4+1", &[0, 0, 0, 1, 0, 0, 0, 1]),
        ("2r^2 = s^4 + 6t^4 + s^4", &[0, 0, 0, 1, 0, 0, 0, 3]),
        ("[x^4 + 2, x]", &[0, 1, 0, 1, 0, 0, 0, 2]),
        ("x/y + y/z + z/x = 5", &[0, 0, 0, 0, 1, 1, 0, 0, 1, -5]),
        ("[p^2 + 2qs, 3q^2 + 4r^2 = 5s^2]", &quadrics),
        ("x^2 + 2y = 0, 3y^2 + 4z^2 = 5", &quadrics),
        ("x^2 + 2yw = 0, 3y^2 + 4z^2 = 5w^2", &quadrics),
    ] {
        assert_eq!(parse_model(text), Model::from_ints(coefficients), "{text}");
        assert_eq!(Entry::model(text).value, Model::from_ints(coefficients), "as a row: {text}");
    }
    let matrix = "[0,x1,0,0,0; -x1,0,0,0,0; 0,0,0,0,0; 0,0,0,0,2*x5; 0,0,0,-2*x5,0]";
    assert_eq!(parse_model(matrix), Model::from_ints(&[&[1][..], &[0; 48], &[2]].concat()));
    for (text, cause) in
        [("[1,0,0,0,1]", "may be"), ("x^3+y^3+z^2", "neither"), ("y^2 = x^5+1", "neither"), ("x^2, y", "quadratic")]
    {
        assert_refused(parse_model(text), cause);
    }
    assert_refused(parse_model("[Mod(1,7),2,3,4,5,6,7,8,9,10]"), "residue class");
    assert_refused(parse_model("a/bc + b = c"), "two ways");
    assert_eq!(parse_model("[p^2+q^2=r^2, p^2-q^2=s^2]"), parse_model("[x^2+y^2-z^2, x^2-y^2-w^2]"));
    assert_eq!(parse_model("t^2 = v^3 + 17"), parse_model("y^2 = x^3 + 17"));
    let entry = Entry::model("selmer\t3x^3 + 4y^3 + 5z^3\tno point");
    assert_eq!((entry.label.as_deref(), entry.value.is_ok()), (Some("selmer"), true));
    assert_eq!(Entry::model("uvw - u^3 + v^3 + w^3").label, None);
}

#[test]
fn a_printed_model_reads_back() {
    let mut random = Random::new(3);
    for length in model::LENGTHS.into_iter().cycle().take(24) {
        let coefficients = (0..length).map(|_| Rational::new(random.signed(9), 1 + random.below(2) as i64)).collect();
        let Ok(model) = Model::new(QQ, coefficients) else { continue };
        let read = Entry::model(&model.to_string()).value.unwrap();
        // The Pfaffians do not show the sign of their matrix.
        assert!(read == model || length == 50 && read.map(QQ, |c| -c) == model, "{model}");
    }
}

#[test]
fn random_text_is_read_or_refused_without_a_panic() {
    let pieces: Vec<&str> = "0¦1¦-1¦23¦9^9¦1/2¦1.5¦e¦x¦y¦z¦x4¦^¦**¦²¦⁻¦−¦+¦*¦/¦=¦:=¦:¦(¦)¦[¦]¦{¦}¦[*¦*]¦,¦;¦ ¦ ¦\t¦\n¦\r¦\"¦'¦#¦/*¦*/¦\\¦|¦\
        \\frac¦é¦\u{feff}¦11.a1¦label¦a4¦a6¦ainvs¦data¦ellinit(¦y^2=x^3+1¦[0,0,1,-1,0]"
        .split('¦')
        .collect();
    let (mut random, mut curves) = (Random::new(1), 0);
    let e = curve([0, 0, 1, -1, 0]);
    for _ in 0..20_000 {
        let text: String = (0..random.below(12)).map(|_| pieces[random.below(pieces.len() as u64) as usize]).collect();
        let errors = [parse_points(&text, &e).err(), parse_polynomial(&text).err(), Entry::curve(&text).value.err()];
        let models = Reader::models(Cursor::new(text.clone())).filter_map(|entry| entry.value.err());
        assert!(
            errors.into_iter().flatten().chain(models).all(|error| !matches!(error, Error::Internal(_))),
            "{text:?}"
        );
        curves += Reader::curves(Cursor::new(text)).filter(|entry| entry.value.is_ok()).count();
    }
    assert!(curves > 100);
}

#[test]
fn a_printed_curve_reads_back() {
    let mut random = Random::new(2);
    for _ in 0..300 {
        let a =
            std::array::from_fn(|_| Rational::new(random.signed(3) * random.signed(999), 1 + random.below(3) as i64));
        let Ok(e) = Curve::new(QQ, a) else { continue };
        let [a1, a2, a3, a4, a6] = e.a_invariants();
        for text in
            [format!("{a1} {a2} {a3} {a4} {a6}"), format!("y^2 + {a1}xy + {a3}y = x^3 + {a2}x^2 + {a4}x + {a6}")]
        {
            assert_eq!(Entry::curve(&text).value.as_ref(), Ok(&e), "{text}");
        }
    }
}
