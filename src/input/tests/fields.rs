//! Curves and models over number fields.

use super::*;
use crate::Control;
use crate::algebra::Ring;

/// A curve as `field: a-invariants`, both in w.
fn shown(curve: crate::Result<AnyCurve>) -> crate::Result<String> {
    Ok(match curve? {
        Over::Rationals(curve) => curve.to_string(),
        Over::Field(field, curve) => {
            let curve = field.curve(&curve, &Control::new())?;
            format!("{}: {curve}", curve.ring()).replace(' ', "")
        }
    })
}

fn over(field: &str, text: &str) -> crate::Result<String> {
    let field = if field.is_empty() { None } else { parse_field(field)? };
    shown(Entry::curve_over(text, field.as_ref()).value)
}

#[test]
fn every_spelling_of_a_field_gives_that_field() {
    for (field, text) in [
        ("w^2-5", "[w,1]"),
        ("t^2 = 5", "[t,1]"),
        ("t^2 - 5", "[w,1]"),
        ("x^2-5", "[0,0,0,x,1]"),
        ("x^2-5", "y^2 = x^3 + wx + 1"),
        ("a^2-5", "y^2 = x^3 + ax + 1"),
        ("a^2-5", "0 0 0 5/a 1"),
        ("a^2-5", "[sqrt(5),1]"),
        ("QuadraticField(5)", "[a,1]"),
        ("K.<root5> = NumberField(x^2 - 5)", "EllipticCurve(K, [root5, 1])"),
        ("nfinit(y^2-5)", "ellinit([y,1], K)"),
        ("Q(sqrt(5))", "[w,1]"),
        ("", "[sqrt(5),1]"),
        ("", "[sqrt(20)/2,sqrt(5)^2/5]"),
        ("", "y^2 = x^3 + √5 x + 1"),
        ("", "y^2 = x^3 + x\\sqrt{5} + 1"),
        ("", "[w,1] over w^2-5"),
        ("", "ellinit([Mod(y,y^2-5),Mod(1,y^2 - 5)])"),
        ("", "ellinit([0,0,0,t,1], nfinit(t^2-5))"),
        ("", "K = nfinit(t^2-5); E = ellinit([t,1], K);"),
        ("", "K.<a> = QuadraticField(5); E = EllipticCurve([a, 1])"),
        ("", "sage: K.<r> = NumberField(x^2-5); E = EllipticCurve(K, [K.gen(), K(1)])"),
        ("", "EllipticCurve(QuadraticField(5, 'b'), [b, 1])"),
        (
            "",
            "R<x> := PolynomialRing(Rationals()); K<a> := NumberField(R![-5,0,1]); E := EllipticCurve([K![0,1],K![1,0]]);",
        ),
        ("", "K<a> := QuadraticField(5); EllipticCurve([K | a, 1]);"),
        ("", "K = nfinit(Polrev([-5,0,1])); E = ellinit([Polrev([0,1]),Polrev([1,0])], K);"),
        ("", "Elliptic Curve defined by y^2 = x^3 + a*x + 1 over Number Field in a with defining polynomial x^2 - 5"),
        ("", r#"{"field":"w^2 - 5","curve":["0","0","0","w","1"]}"#),
    ] {
        assert_eq!(over(field, text).as_deref(), Ok("w^2-5:[0,0,0,w,1]"), "{field}, {text}");
    }
    for (field, text, expected) in [
        ("2t^2-1", "[t^2,1/t]", "2*w^2-1:[0,0,0,1/2,2*w]"),
        ("2.2.5.1", "[(1+sqrt(5))/2,1]", "w^2-w-1:[0,0,0,w,1]"),
        ("2.0.4.1", "y^2 = x^3 + ix", "w^2+1:[0,0,0,w,0]"),
        ("CyclotomicField(3)", "[sqrt(-3),zeta3]", "w^2+w+1:[0,0,0,2*w+1,w]"),
        ("w^2-2", "wy^2 = x^3 + 1", "w^2-2:[0,0,0,0,16*w]"),
        ("", "[1+2*I,i]", "w^2+1:[0,0,0,2*w+1,w]"),
        ("", "[sqrt(2)*sqrt(3) - sqrt(6),sqrt(3) + sqrt(2)]", "w^4-10*w^2+1:[0,0,0,0,w]"),
        ("", "EllipticCurve([1,2]).change_ring(QuadraticField(-14))", "w^2+14:[0,0,0,1,2]"),
        ("", "K.<i> = QuadraticField(-1); E = EllipticCurve([1,2]); E.base_extend(K)", "w^2+1:[0,0,0,1,2]"),
        ("", "K.<i> = QuadraticField(-1); EllipticCurve([1,2])", "[0,0,0,1,2]"),
        ("Q", "[sqrt(4),1]", "[0,0,0,2,1]"),
    ] {
        assert_eq!(over(field, text).as_deref(), Ok(expected), "{field}, {text}");
    }
}

#[test]
fn a_bad_field_gets_its_cause() {
    for (field, text, cause) in [
        ("w^2-4", "[1,2]", "reducible"),
        ("w^13-2", "[1,2]", "the limit is 12"),
        ("x^2-y", "[1,2]", "one letter"),
        ("3.1.23.1", "[1,2]", "--field"),
        ("", "[w,1]", "--field"),
        ("", "[sqrt(2),w]", "--field"),
        ("", "[sqrt(2)+sqrt(3),sqrt(5)+sqrt(7)]", "the limit is 12"),
        ("", "[sqrt(1+sqrt(2)),1]", "only a rational"),
        ("", "[Mod(1,7),Mod(2,7)]", "residue class"),
        ("", "[Mod(y,y^2-5),Mod(y,y^2-2)]", "two fields"),
        ("", "EllipticCurve(K, [1,2])", "not defined"),
        ("", "EllipticCurve(GF(5), [1,2])", "over Q"),
        ("w^2-5", "[sqrt(2),1]", "no square root of 2"),
        ("w^2-5", "[1/(w^2-5),1]", "divides by zero"),
        ("w^2-5", "[w^2-5,0]", "singular"),
        ("w^2-5", "[a,1]", "use w"),
    ] {
        assert_refused(over(field, text), cause);
    }
}

#[test]
fn rows_name_their_fields() {
    let read = |field: &str, file: &'static str| {
        let field = parse_field(field).unwrap();
        let show = |entry: Entry<AnyCurve>| {
            shown(entry.value).map_or("!".into(), |e| entry.label.unwrap_or_default() + "=" + &e)
        };
        Reader::curves_over(file.as_bytes(), field.as_ref()).map(show).collect::<Vec<_>>()
    };
    let table = "# label\ta-invariants\tfield\nA\t[t,1]\tt^2+2\nB\t[1,2]\tQ\nC\t[1,2]\tw^2-1\nD\t[1,2]\tw^3-2";
    assert_eq!(read("Q", table), ["A=w^2+2:[0,0,0,w,1]", "B=[0,0,0,1,2]", "!", "D=w^3-2:[0,0,0,1,2]"]);
    assert_eq!(read("w^2+2", table), ["A=w^2+2:[0,0,0,w,1]", "!", "!", "!"]);
    let script =
        "R.<x> = PolynomialRing(QQ)\nK.<a> = NumberField(R([2,0,1]))\nEllipticCurve([K([0,1]),K([1,0])])\n[1,2]\n[a,2]";
    assert_eq!(read("Q", script), ["=w^2+2:[0,0,0,w,1]", "=[0,0,0,1,2]", "=w^2+2:[0,0,0,w,2]"]);
    // The layouts of ecnf-data, with curves that are made up.
    let quadratic = "2.0.23.1 6.1 a 1 (w) 6 1,1;0,0;1,0;-7,2;3,-1 1/2,3 (4*a) 16 y^2+\\left(a+1\\right)xy=x^3 0 [] 0\n\
        2.0.23.1 6.1.1 CMa 2 [6,6,w] 6 1,1 0,0 1,0 -7,2 3,-1 0 ?\n2.0.23.1-6.1-b1 [0,0,0,1,2]";
    let curve = "w^2-w+6:[w+1,0,1,2*w-7,-w+3]";
    let expected = [format!("2.0.23.1-6.1-a1={curve}"), format!("2.0.23.1-6.1.1-CMa2={curve}")];
    assert_eq!(read("Q", quadratic), [&expected[0], &expected[1], "2.0.23.1-6.1-b1=w^2-w+6:[0,0,0,1,2]"]);
    let cubic = "3.1.23.1 9.1 A 1 (3) 9 1,0,0;0,0,0;0,0,0;0,0,1;2,1,0 1,2,3 (1) 1 {y}^2={x}^{3} 0 [] 0";
    assert_eq!(read("x^3-x^2+1", cubic), ["3.1.23.1-9.1-A1=w^3-w^2+1:[1,0,0,w^2,w+2]"]);
    assert_eq!([read("Q", cubic), read("w^3-2", cubic)], [["!"], ["!"]]);
}

#[test]
fn models_and_points_are_read_over_a_field() {
    let field = parse_field("t^2+1").unwrap().unwrap();
    for text in ["x^3 + ty^3 + (1+i)z^3", "[1,t,1+w,0,0,0,0,0,0,0]", "x^3 + y^3 t + 2/(1-t) = 0"] {
        let Ok(Over::Field(_, model)) = Entry::model_over(text, Some(&field)).value else { panic!("{text}") };
        let model = field.model(&model, &Control::new()).unwrap();
        assert_eq!(model.to_string(), "x^3 + w*y^3 + (w + 1)*z^3 = 0", "{text}");
    }
    assert_refused(parse_model_over("u^3 + v^3 + w^3", Some(&field)), "generator");
    let Ok(Over::Field(_, curve)) = parse_curve_over("[1,0]", Some(&field)) else { panic!() };
    let curve = field.curve(&curve, &Control::new()).unwrap();
    let (i, zero) = (curve.ring().generator(), curve.ring().zero());
    for text in ["[t,0]", "[[i,0]]", "(-1 : 0 : t)", "[Mod(y,y^2+1),0]"] {
        assert_eq!(
            parse_points_over(text, Some(&field), &curve),
            Ok(vec![Point::new(i.clone(), zero.clone())]),
            "{text}"
        );
    }
}

#[test]
fn random_text_over_fields_is_read_or_refused_without_a_panic() {
    let pieces: Vec<&str> =
        "1¦-2¦x¦y¦w¦i¦a¦é¦^2¦^3¦+¦/¦=¦(¦)¦[¦]¦,¦;¦ ¦\n¦\\¦!¦|¦K¦√¦sqrt(¦sqrt(5)¦Mod(¦Mod(y,y^2+1)¦ over ¦\
        2.2.5.1¦K.<a>=QuadraticField(5);¦nfinit(¦.change_ring(K)¦y^2=x^3+¦x^3+y^3¦x^4+1¦[0,¦,1]"
            .split('¦')
            .collect();
    let (mut random, field, mut read) = (Random::new(4), parse_field("a^2+1").unwrap(), 0);
    for round in 0..4000 {
        let text: String = (0..=random.below(7)).map(|_| pieces[random.below(pieces.len() as u64) as usize]).collect();
        let field = field.as_ref().filter(|_| round % 2 == 0);
        let mut errors = vec![parse_field(&text).err(), parse_model_over(&text, field).err()];
        for entry in Reader::equations_over(Cursor::new(text.clone()), field) {
            read += usize::from(entry.value.is_ok());
            errors.push(entry.value.err());
        }
        assert!(!errors.iter().any(|error| matches!(error, Some(Error::Internal(_)))), "{text:?}");
    }
    assert!(read > 10);
}
