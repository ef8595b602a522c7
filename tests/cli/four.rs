//! The 4-coverings above a quartic, and the Cassels–Tate pairings.

use super::*;

/// The 2-covering of the generator of y² = x³ + 7823.
const QUARTIC: &str = "y^2 = -18x^4 + 116x^3 + 48x^2 - 12x + 30";

#[test]
fn the_lift_of_a_quartic_shows_its_point() {
    let lift = record(&["lift", QUARTIC]);
    assert_fields(&lift, json!({"curve": ["0", "0", "0", "0", "7823"], "element": [1], "pairing": [0]}));
    let [covering] = items(&lift["coverings"]) else { panic!("{lift}") };
    let quadrics = covering["coefficients"].to_string();
    assert_eq!(items(&record(&["search", &quadrics, "--bound", "10^4"])["points"]).len(), 1);
    assert_fields(&record(&["pair", &quadrics]), json!({"element": [1], "pairing": [0], "obstructed": false}));
}

#[test]
fn a_quartic_without_lifts_is_no_error() {
    let in_sha = record(&["descent", "-n", "2", "[0,-1,1,-929,-10595]"])["coverings"][0]["coefficients"].to_string();
    assert_fields(&record(&["lift", &in_sha]), json!({"locally_soluble": true, "pairing": [0, 1], "coverings": []}));
    assert_fields(&record(&["lift", "y^2 = -x^4 - 1"]), json!({"locally_soluble": false, "coverings": []}));
    assert_fields(&record(&["pair", "y^2 = -x^4 - 1"]), json!({"obstructed": true, "assumes": []}));
    for operation in ["lift", "pair"] {
        let run = run(&[operation, "--json", SELMERS_CUBIC]);
        assert!(run.status == 1 && run.stdout.contains("not one of degree 3"), "{}", run.stdout);
    }
}

#[test]
fn lifts_are_counted_modulo_known_points() {
    let quartic = record(&["descent", "-n", "2", CURVE_389A1])["coverings"][0]["coefficients"].to_string();
    let count = |more: &[&str]| items(&record(&[&["lift", &quartic], more].concat())["coverings"]).len();
    assert_eq!([count(&[]), count(&["--limit", "1"]), count(&["--modulo", "[[0,0],[1,0]]"])], [2, 1, 1]);
}

#[test]
fn each_pairing_lowers_the_bound() {
    let first = record(&["pairing", "[0,-1,1,-929,-10595]"]);
    assert_fields(&first, json!({"pairing": [[0, 1], [1, 0]], "image_of_sel4": [], "rank_upper": 0}));
    assert_fields(&record(&["pairing", "[0,-1221]"]), json!({"pairing": [[0, 0], [0, 0]], "rank_upper": 2}));
    assert_fields(&record(&["pairing", "-n", "4", "[0,-1221]"]), json!({"image_of_sel8": [], "rank_upper": 0}));
    assert_fields(&record(&["pairing", "-n", "4", "--modulo", "[[0,0]]", CURVE_389A1]), json!({"rank_upper": 2}));
}

#[test]
fn descent_takes_a_quartic_for_n_4_alone() {
    assert_eq!(record(&["descent", "-n", "4", QUARTIC]), record(&["lift", QUARTIC]));
    assert_eq!(run(&["descent", "-n", "2", QUARTIC]).status, 1);
    assert_eq!(run(&["descent", "-n", "4", "--bound", "10", QUARTIC]).status, 1);
}
