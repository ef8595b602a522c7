//! Wrong calls, files and pipes.

use super::*;
use std::io::{BufRead, BufReader};

#[test]
fn bad_input_has_status_1_and_a_wrong_call_status_2() {
    for (arguments, status, cause) in [
        (&["selmer", "[0,0]"][..], 1, "singular"),
        (&["selmer", "[1,2,3]"], 1, "3 entries"),
        (&["selmer", ""], 1, "empty"),
        (&["selmer", "[0,9^9^9]"], 1, "limit"),
        (&["selmer", "681.a2"], 1, "LMFDB"),
        (&["selmer", "--file", "-"], 1, "empty"),
        (&["descent", "--modulo", "[[5,5]]", CURVE_389A1], 1, "not on"),
        (&["model", "x^3 + y^3"], 1, "singular"),
        (&["model", SELMERS_CUBIC, "--sum", "y^2 = x^4 + 1"], 1, "not 3 and 2"),
        (&["rank", "--modulo", "[[5,5]]", CURVE_389A1], 1, "not on"),
        (&["selmer"], 2, "CURVE"),
        (&["selmer", "Cargo.toml"], 2, "--file Cargo.toml"),
        (&["rank", "--bound", "10^13", "[0,1]"], 2, "limit"),
        (&["selmer", "[0,1]", "--file", "-"], 2, "not both"),
        (&["selmer", "--file", "no-such-file"], 2, "no-such-file"),
        (&["selmer", "-n", "8", "[0,1]"], 2, "unsupported n"),
        (&["descent", "-n", "7", "[0,1]"], 2, "unsupported n"),
        (&["descent", "-n", "5", "--method", "hesse", "[0,1]"], 2, "needs n = 3"),
        (&["selmer", "--jobs", "0", "[0,1]"], 2, "--jobs"),
        (&["selmer", "--timeout", "-1", "[0,1]"], 2, "positive"),
        (&["selmer", "--json", "--format", "gp", "[0,1]"], 2, "--format"),
        (&["search", SELMERS_CUBIC], 2, "--bound"),
    ] {
        let run = run(arguments);
        assert!(run.status == status && run.stderr.contains(cause), "{arguments:?}: {} {}", run.status, run.stderr);
    }
}

#[test]
fn a_bad_or_slow_line_costs_only_its_own_record() {
    let file = format!("first [0,1]\n\nsecond [0,0]\n{TOO_HARD}\n[1,2\nlast {CURVE_389A1}\n");
    let run = run_on(file, &["selmer", "-n", "2", "--json", "--timeout", "2"]);
    assert_eq!(run.status, 1);
    assert_eq!(run.column("status"), json!(["ok", "error", "timeout", "error", "ok"]));
    assert_eq!(run.column("label"), json!(["first", "second", null, null, "last"]));
    assert!(run.records()[3]["message"].as_str().unwrap().starts_with("line 5: "));
}

#[test]
fn the_output_is_the_same_for_every_number_of_jobs() {
    let batch: String = (1..=12).map(|a| format!("[0,{a}]\n")).chain([CURVE_681B1.to_string()]).collect();
    for (file, format) in [(batch.as_str(), "--json"), (&batch, "--maps"), ("[0,0,1,-7,6]", "--maps")] {
        let [one, three] = ["1", "3"].map(|jobs| run_on(file, &["descent", format, "--jobs", jobs]));
        assert_eq!((one.status, &one.stdout), (0, &three.stdout));
    }
}

#[test]
fn a_spreadsheet_in_utf16_reads_as_the_clean_table() {
    let sheet =
        "\u{feff}label;a1;a2;a3;a4;a6\r\n;;;;;\r\n389a1;0;1;1;−2;0\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    let clean = run_on(format!("389a1\t{CURVE_389A1}\t2\n"), &["selmer"]);
    assert_eq!((clean.status, clean.stdout), (0, run_on(sheet.collect::<Vec<u8>>(), &["selmer"]).stdout));
}

#[test]
fn records_arrive_while_the_input_is_open_and_a_closed_pipe_ends_quietly() {
    let mut child = program(&["selmer", "--json", "--file", "-"]).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (curve, dimension) in [(CURVE_389A1, 2), ("0 0 1 -1 0", 1)] {
        writeln!(input, "{curve}").unwrap();
        assert!(output.next().unwrap().unwrap().contains(&format!("\"selmer_dimension\":{dimension}")));
    }
    drop(output);
    writeln!(input, "[0,1]").unwrap();
    let run = finish(child);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
}

#[test]
fn labels_are_looked_up_in_gp_data_dir() {
    let data = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("pari");
    std::fs::create_dir_all(data.join("elldata")).unwrap();
    std::fs::write(data.join("elldata/ell0"), r#"[[11,["11a3",[0,-1,1,0,0],[]]],[37,["37a1",[0,0,1,-1,0],[[0,0]]]]]"#)
        .unwrap();
    let run_with =
        |data| finish(program(&["selmer", "--json", "11a3", "37a1"]).env("GP_DATA_DIR", data).spawn().unwrap());
    let run = run_with(data.clone());
    assert_eq!((run.column("label"), run.column("selmer_dimension")), (json!(["11a3", "37a1"]), json!([0, 1])));
    assert!(run_with(data.join("missing")).stdout.contains("pari-elldata"));
}
