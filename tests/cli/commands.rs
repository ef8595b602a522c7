//! What each command gives for one input.

use super::*;
use ndescent::algebra::QQ;
use ndescent::input::{parse_curve, parse_form, parse_model, parse_points, parse_vector};

#[test]
fn selmer_gives_the_dimension_and_what_it_assumes() {
    let curve = json!(["1", "1", "0", "-1154", "-15345"]);
    let expected = json!({"status": "ok", "curve": curve, "n": 3, "selmer_dimension": 2, "rank_upper": 2, "assumes": ["GRH"], "selmer_structure": [3, 3]});
    assert_eq!(record(&["selmer", CURVE_681B1]), expected);
    let proved = record(&["selmer", "--proof", "unconditional", "0", "0", "1", "-1", "0"]);
    assert_fields(&proved, json!({"selmer_dimension": 1, "assumes": []}));
    assert_fields(&record(&["selmer", "-n", "2", CURVE_681B1]), json!({"selmer_dimension": 2, "rank_upper": 0}));
    assert_fields(&record(&["selmer", "-n", "5", "[0,-1,1,0,0]"]), json!({"selmer_dimension": 1, "rank_upper": 0}));
    assert_eq!(
        run(&["selmer", CURVE_681B1]).stdout,
        format!("E = {CURVE_681B1}\ndim Sel_3 = 2, rank <= 2 (assuming GRH)\n")
    );
}

#[test]
fn arguments_may_start_with_a_minus_sign() {
    assert_fields(&record(&["selmer", "-16", "-1/4", "-n", "2"]), json!({"curve": ["0", "0", "0", "-16", "-1/4"]}));
    assert_fields(&record(&["model", "-x^3 + y^3", "+", "2z^3"]), json!({"degree": 3, "locally_soluble": true}));
}

#[test]
fn descent_prints_models_that_read_back() {
    let text = run(&["descent", CURVE_681B1]).stdout;
    let printed: Vec<_> =
        text.lines().filter_map(|line| line.split_once("]  ")).map(|(_, cubic)| parse_model(cubic).unwrap()).collect();
    let record = record(&["descent", CURVE_681B1]);
    assert_eq!((printed.len(), items(&record["coverings"]).len()), (4, 4));
    for (model, covering) in printed.iter().zip(items(&record["coverings"])) {
        assert_eq!(Ok(model), parse_model(&covering["coefficients"].to_string()).as_ref());
        assert_eq!(model.invariants().unwrap(), parse_curve(CURVE_681B1).unwrap().c_invariants());
    }
}

#[test]
fn maps_send_the_points_of_a_covering_to_the_curve_as_given() {
    let curve = "[-1/16, 1/256]";
    for n in ["2", "3"] {
        let covering = &record(&["descent", "-n", n, "--maps", curve])["coverings"][0];
        let found = record(&["search", &covering["coefficients"].to_string(), "--bound", "20"]);
        let point = parse_vector(&found["points"][0].to_string()).unwrap();
        let value = |form: &Value| parse_form(form.as_str().unwrap(), &["x", "y", "z"]).unwrap().evaluate(&QQ, &point);
        let image: Vec<String> = items(&covering["map"]).iter().map(|form| value(form).to_string()).collect();
        assert!(!parse_points(&image.join(":"), &parse_curve(curve).unwrap()).unwrap()[0].is_origin());
    }
}

#[test]
fn limit_and_modulo_choose_the_models() {
    let all = record(&["descent", CURVE_389A1]);
    assert_eq!(items(&record(&["descent", "--limit", "3", CURVE_389A1])["coverings"]), &items(&all["coverings"])[..3]);
    let quotient = record(&["descent", "--modulo", "[[0,0]]", CURVE_389A1]);
    assert_fields(&quotient, json!({"selmer_dimension": 2, "quotient_dimension": 1}));
    assert_ne!(quotient["point_images"], json!([[0, 0]]));
    assert_eq!(items(&quotient["coverings"]).len(), 1);
    assert_fields(&record(&["descent", "--modulo", "[[0,0],[1,0]]", CURVE_389A1]), json!({"coverings": []}));
}

#[test]
fn each_method_gives_a_minimised_cubic() {
    for method in ["hesse", "flex", "segre"] {
        let covering = &record(&["descent", "--method", method, "[0,0,1,-1,0]"])["coverings"][0];
        assert_fields(&record(&["model", &covering["coefficients"].to_string()]), json!({"c4": "48", "c6": "-216"}));
    }
}

#[test]
fn model_gives_the_jacobian_and_the_insoluble_places() {
    let expected =
        json!({"degree": 3, "jacobian": ["0", "0", "0", "0", "-24300"], "locally_soluble": true, "insoluble_at": []});
    assert_fields(&record(&["model", SELMERS_CUBIC]), expected);
    let insoluble = record(&["model", "x^3 - 2x^2z + 2xy^2 + xyz + 3xz^2 + y^3 + 3y^2z - yz^2 + 2z^3"]);
    assert_fields(&insoluble, json!({"locally_soluble": false, "insoluble_at": ["3", "7"]}));
    assert_eq!(record(&["model", "y^2 = -x^4 - 1"])["insoluble_at"], json!(["2", "oo"]));
    assert_fields(&record(&["model", "[x1*x2 + x3^2 - x4^2, x1^2 + x2^2 + x3*x4]"]), json!({"degree": 4}));
}

#[test]
fn model_treats_degrees_four_and_five_in_full() {
    let (pair, moved) = (
        "[x1*x2 + x3^2 - x4^2, x1^2 + x2^2 + x3*x4]",
        "[2x1*(x2 + 9x3) + x3^2 - x4^2, 12x1^2 + 3(x2 + 9x3)^2 + 3x3*x4]",
    );
    let [first, second] = [pair, moved].map(|text| record(&["model", text, "--equivalent", pair]));
    assert_fields(&second, json!({"equivalent": true, "insoluble_at": first["insoluble_at"]}));
    let discriminant = |of: &serde_json::Value| record(&["model", &of["reduced"].to_string()])["discriminant"].clone();
    assert_eq!(discriminant(&first), discriminant(&second));
    let critical = record(&["model", "[x1^2 + 5x3^2 + 25x2*x4, x2^2 + 5x4^2 + 25x1*x3]", "--equivalent", pair]);
    assert_fields(&critical, json!({"equivalent": false, "locally_soluble": false}));
    assert!(items(&critical["insoluble_at"]).contains(&json!("5")));
    let quintic = record(&["descent", "-n", "5", "[0,-1,1,0,0]"])["coverings"][0]["coefficients"].to_string();
    assert_fields(&record(&["model", &quintic]), json!({"locally_soluble": true}));
}

#[test]
fn model_adds_and_compares_two_models() {
    let sum = record(&["model", SELMERS_CUBIC, "--sum", "-3x^3 - 4y^3 - 5z^3"])["sum"].to_string();
    assert_ne!(record(&["search", &sum, "--bound", "100"])["points"], json!([]));
    let first = "x^3 - 2x^2z + 2xy^2 + xyz + 3xz^2 + y^3 + 3y^2z - yz^2 + 2z^3";
    let second = "3x^2y + x^2z - xy^2 + 3xyz - 2xz^2 + y^3 + 6yz^2 + z^3";
    assert_fields(&record(&["model", first, "--sum", second]), json!({"sum_obstructed_at": ["3", "7"]}));
    for (other, equivalent) in [("4x^3 + 5(y + x)^3 + 24z^3", true), ("x^3 + y^3 + 60z^3", false)] {
        assert_fields(&record(&["model", SELMERS_CUBIC, "--equivalent", other]), json!({"equivalent": equivalent}));
    }
}

#[test]
fn the_printed_substitution_gives_the_reduced_model() {
    for equation in ["3(x + 7y)^3 + 4(5y - z)^3 + 40z^3", "y^2 + 3x^2y - 9(x + 5z)^4 + 2z^4"] {
        let text = run(&["model", equation]).stdout;
        let between = |start: &str, end: &str| text.split_once(start).unwrap().1.split_once(end).unwrap().0;
        let form = |text: &str| parse_form(text, &["x", "y", "z"]).unwrap();
        let images: Vec<_> = between("-> (", ") and").split(',').map(form).collect();
        let transformed = form(equation).substitute(&QQ, &images).mul(&QQ, &form(between("multiplying by ", "\n")));
        assert_eq!(transformed, form(between("reduced: ", "\n")));
    }
}

#[test]
fn a_diagonal_cubic_stays_diagonal() {
    for cubic in ["x^3 + 5y^3 + 12z^3", "x^3 + (10^40 + 121)y^3 + 2(10^40 + 121)^2z^3"] {
        let record = record(&["model", cubic]);
        assert_eq!(record["reduced"], record["model"]);
    }
}

#[test]
fn a_quintic_reads_back_and_is_minimised() {
    let quintic = &record(&["descent", "-n", "5", "[0,-1,1,0,0]"])["coverings"][0]["coefficients"];
    let doubled: Vec<_> = items(quintic).iter().map(|a| format!("2*{}", a.as_str().unwrap())).collect();
    let scaled = record(&["model", &doubled.join(",")]);
    assert_fields(&scaled, json!({"degree": 5, "jacobian": ["0", "-1", "1", "0", "0"]}));
    assert_fields(&record(&["model", &scaled["reduced"].to_string()]), json!({"discriminant": "-11"}));
}

#[test]
fn several_arguments_are_a_batch_only_if_each_is_whole() {
    let labels = |words: &[&str]| run(&[&["selmer", "-n", "2", "--json"], words].concat()).column("status");
    assert_eq!(labels(&["y^2=x^3+2", "[0,1]", "y^2=x^3+3"]), json!(["ok", "ok", "ok"]));
    assert_eq!(labels(&["y^2=x^3", "+", "2"]), json!(["ok"]));
}

#[test]
fn search_finds_every_point_up_to_the_bound() {
    assert_eq!(items(&record(&["search", "x^3 + 9y^3 + 73z^3", "--bound", "10^4"])["points"]).len(), 17);
    assert_fields(&record(&["search", SELMERS_CUBIC, "--bound", "1e2"]), json!({"bound": "100", "points": []}));
}

#[test]
fn isogeny_gives_both_groups() {
    let isogeny = json!({"image": ["0", "0", "0", "0", "54"], "selmer_dimension": 1, "dual_selmer_dimension": 0, "rank_upper": 1});
    assert!(items(&record(&["isogeny", "[0,-2]"])["isogenies"]).contains(&isogeny));
    for isogeny in items(&record(&["isogeny", "--cubics", "[0,-2]"])["isogenies"]) {
        assert_eq!(json!(items(&isogeny["cubics"]).len()), isogeny["selmer_dimension"]);
        assert_eq!(json!(items(&isogeny["dual_cubics"]).len()), isogeny["dual_selmer_dimension"]);
    }
    assert_fields(&record(&["isogeny", CURVE_389A1]), json!({"isogenies": [], "rank_upper": null}));
}

#[test]
fn rank_gives_bounds_points_and_heights() {
    assert_fields(&record(&["rank", "[542,542]"]), json!({"rank_lower": 0, "rank_upper": 0, "points": []}));
    let found = record(&["rank", "y^2 + y = x^3 - x"]);
    assert_fields(&found, json!({"rank_lower": 1, "rank_upper": 1, "heights": [0.0511114082]}));
    assert_eq!(found["points"][0][0], "0");
}

#[test]
fn rank_keeps_its_bounds_after_a_timeout() {
    let run = run(&["rank", "--json", "--timeout", "2", "-n", "2", "--bound", "10^12", "[542,542]"]);
    assert_eq!(run.status, 1);
    assert_fields(&run.records()[0], json!({"status": "timeout", "rank_lower": 0, "rank_upper": 2, "points": []}));
}

#[test]
fn help_has_examples_and_completions_have_the_options() {
    for command in ["selmer", "descent", "isogeny", "rank", "model", "search", "completions"] {
        assert!(run(&[command, "--help"]).stdout.contains(&format!("ndescent {command} ")));
    }
    assert!(run(&["completions", "bash"]).stdout.contains("--modulo"));
}
