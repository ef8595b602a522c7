//! `selmer`, `descent` and `search` for n = 4, 6 and 12.

use super::*;

/// 191835ba1 has a generator of height 208.
const TALL: &str = "[1,-1,0,-46754410320,-3891100365945675]";

#[test]
fn the_structure_and_the_quotient_are_reported() {
    assert_fields(
        &record(&["selmer", "-n", "12", CURVE_389A1]),
        json!({"selmer_structure": [12, 12], "rank_upper": 2}),
    );
    assert_fields(&record(&["selmer", "-n", "6", CURVE_681B1]), json!({"selmer_structure": [6, 6], "rank_upper": 0}));
    let quotient = record(&["descent", "-n", "4", "--modulo", "[[0,0]]", CURVE_389A1]);
    assert_eq!([&quotient["coverings"], &quotient["point_images"]].map(|list| list.as_array().unwrap().len()), [1, 1]);
    assert_eq!(run(&["descent", "-n", "3", "--bound", "10", CURVE_389A1]).status, 2);
    assert_eq!(run(&["descent", "-n", "6", "--method", "flex", CURVE_389A1]).status, 2);
}

#[test]
fn the_quadrics_of_a_6_covering_show_a_tall_generator() {
    let covering = record(&["descent", "-n", "6", "--maps", "--bound", "10^7", TALL])["coverings"][0].take();
    assert!(covering["images"][0][0].as_str().unwrap().len() > 150);
    assert_eq!([&covering["matrix"], &covering["factor"]].map(|list| list.as_array().unwrap().len()), [2, 10]);
    let model = covering["coefficients"].to_string().replace('"', "");
    assert_fields(&record(&["search", &model, "--bound", "1e7"]), json!({"degree": 6, "points": covering["points"]}));
    assert!(run(&["search", &model, "--bound", "10^40"]).stderr.contains("above 10^32"));
    assert!(run(&["model", &model]).stderr.contains("degree 6"));
}

#[test]
fn search_takes_a_number_field() {
    let points = record(&["search", "x^3 + y^3 = (1 + 2*w)*z^3", "--field", "w^3 - 2", "--bound", "1"]);
    assert_fields(&points, json!({"field": "w^3 - 2", "degree": 3}));
    assert_eq!(points["points"][0], json!(["1", "-1", "0"]));
}
