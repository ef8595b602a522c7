//! Equations that `rank` must read as they were typed.

use super::*;

#[test]
fn a_second_equation_is_never_dropped() {
    for text in ["y^2=x^3-x, z^2=x+2", "x^3+y^3=9, z^2=x", "y^2=x^4+1, z^2=x+1"] {
        assert_eq!(run(&["rank", text]).status, 1, "{text}");
    }
    assert_fields(&record(&["rank", "a^2+b^2=c^2, ab=10"]), json!({"degree": 4, "rank_lower": 1, "soluble": true}));
}

#[test]
fn solutions_name_their_letters_when_y_is_cubed() {
    let found = record(&["rank", "y^3=x^2+2"]);
    let value = |letter: &str| {
        let place = items(&found["letters"]).iter().position(|name| name == letter).unwrap();
        found["solutions"][0][place].as_str().unwrap().trim_start_matches('-').to_string()
    };
    assert_eq!([value("x"), value("y")], ["5", "3"]);
}
