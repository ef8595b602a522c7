//! Curves over number fields: `curve`, `selmer`, `descent` and `model`.

use super::*;

#[test]
fn curve_describes_a_curve_over_q() {
    let found = record(&["curve", "[0,0,0,-432,8208]"]);
    assert_fields(
        &found,
        json!({"minimal": ["0", "-1", "1", "0", "0"], "discriminant": "-11", "j": "-4096/11", "excess": [],
            "conductor_norm": "11", "root_number": "1", "torsion": [5], "isogenies": []}),
    );
    assert_fields(&found["local_data"][0], json!({"prime": "11", "kodaira": "I1", "tamagawa_number": 1}));
    let found = record(&["curve", "--points", "[[0,0],[1,0]]", CURVE_389A1]);
    assert!((found["heights"][0].as_f64().unwrap() - 0.327_000_773_651).abs() < 1e-9);
    assert!((found["height_pairing"][0][1].as_f64().unwrap().abs() - 0.058_522_674_844).abs() < 1e-9);
}

#[test]
fn curve_describes_a_curve_over_a_number_field() {
    let found = record(&["curve", "--field", "w^2-w-1", "[1,w+1,w,w,0]"]);
    assert_fields(&found, json!({"conductor_norm": "31", "torsion": [8], "excess": []}));
    assert_fields(&found["local_data"][0], json!({"prime": "31", "norm": "31", "conductor_exponent": 1}));
    assert_eq!(items(&found["isogenies"]).iter().map(|isogeny| &isogeny["degree"]).collect::<Vec<_>>(), [2]);
    // The height of a point is the same over every field.
    let found = record(&["curve", "--field", "w^3-2", "--points", "[[0,0]]", "[0,0,1,-1,0]"]);
    assert!((found["heights"][0].as_f64().unwrap() - 0.051_111_408_239).abs() < 1e-9);
}

#[test]
fn curve_says_where_the_class_group_leaves_an_excess() {
    let arguments = ["curve", "--field", "w^2+5", "[(2+3*w)^2, (2+3*w)^3]"];
    assert_fields(&record(&arguments)["excess"][0], json!({"prime": "2", "norm": "2", "level": 1}));
    assert!(run(&arguments).stdout.contains("except at (2, "));
}

#[test]
fn known_primes_are_those_of_the_norm_of_the_discriminant() {
    let call = |primes| run(&["curve", "--field", "w^2-w-1", "--primes", primes, "[1,w+1,w,w,0]"]).status;
    assert_eq!((call("31"), call("29")), (0, 1));
}

#[test]
fn coverings_over_a_number_field_read_back_as_soluble_models() {
    for n in ["2", "3"] {
        let found = record(&["descent", "--field", "w^2+5", "-n", n, "--limit", "1", "--maps", "[0,0,1,-1,0]"]);
        assert_eq!(items(&found["coverings"][0]["map"]).len(), 3);
        let model = record(&["model", "--field", "w^2+5", &found["coverings"][0]["coefficients"].to_string()]);
        assert_fields(&model, json!({"locally_soluble": true}));
    }
    let model = record(&["model", "--field", "w^2+5", "y^2 = 2x^4 + 2w*x^3 + 2x + 6"]);
    assert_fields(&model, json!({"not_minimal_at": ["(2, w + 1)"]}));
}

#[test]
fn selmer_takes_a_field_and_points_over_it() {
    for n in ["2", "3"] {
        let found = record(&["selmer", "-n", n, "--field", "w^2+1", "--modulo", "[[0,0]]", "[0,0,1,-1,0]"]);
        assert_fields(&found, json!({"selmer_dimension": 1, "rank_upper": 1, "quotient_dimension": 0}));
    }
    for n in ["4", "5"] {
        let refused = run(&["selmer", "-n", n, "--field", "w^2+1", "--json", "[0,0,1,-1,0]"]);
        assert!(refused.status == 1 && refused.stdout.contains("over a number field"), "{}", refused.stdout);
    }
}
