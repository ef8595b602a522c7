//! Curves over number fields: the command `curve`.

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
