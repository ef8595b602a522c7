//! Tables and downloads. Rows with Cremona labels are from John Cremona's ecdata (Artistic License 2.0).

use super::*;

#[test]
fn rows_of_the_usual_tables_give_their_label_and_curve() {
    for file in [
        "37 a 1 [0,0,1,-1,0] 1 1",
        "37\ta\t1\t[0,0,1,-1,0]\t1\t1\t1\t5.98\t0.30\t0.05\t1",
        "37 a 1 [0,0,1,-1,0] 1 [] [0:0:1]",
        "37 a 1 [0,0,1,-1,0]\t1\t1\t1",
        "37 a 1 [0,0,1,-1,0], 1, 1",
        r#"["37a1", [0,0,1,-1,0], [[0,0]]]"#,
        r#"["37a1", [0,0,1,-1,0], [[0,0]]],"#,
        r#"[["37a1", [0,0,1,-1,0], [[0,0]]]]"#,
        "37a1 [] [37] [0,0] [0,0,1,-1,0]",
        "37a1 v^2 + v = u^3 - u",
        "label,gens,E\n37a1,\"[0,0]\",\"[0,0,1,-1,0]\"",
        "curve,bad primes,list\n37a1,[37],[0,0,1,-1,0]",
        "37 a 1 0 0 1 -1 0",
        "37a1 0 0 1 -1 0",
        "37a1 0,0,1,-1,0",
        "37a1: [0, 0, 1, -1, 0]  # rank one",
        "37a1 y^2 + y = x^3 - x",
        "37a1,y^2 + y = x^3 - x,1",
        "[0,0,1,-1,0] 37a1",
        "# label\ta-invariants\tL\n37a1\t[0,0,1,-1,0]\tx^8-4*x^7+1\t[[[0,0,1,-1,1],0,1,0]]\t?",
        "Curves of small conductor\n\nlabel,ainvs,rank\n,,\n37a1,\"[0, 0, 1, -1, 0]\",1",
        "label,ainvs,rank\n37a1,[0,0,1,-1,0],1",
        "```\nlabel,ainvs,note\n37a1,[0,0,1,-1,0],a\ttab; and \0\n```",
        "note,label,ainvs\n\"three\n1 2\nlines\",37a1,\"[0,0,1,-1,0]\"",
        "A report\n# rank\ta-invariants\tlabel\n1\t[0,0,1,-1,0]\t37a1",
        "sep=;\nrank;A6;a4;a3;a2;a1;Label\n1;0;-1;1;0;0;37a1",
        "label a1 a2 a3 a4 a6 rank\n37a1 0 0 1 -1 0 1",
        "# label a1 a2 a3 a4 a6 rank\n37a1 0 0 1 -1 0 1",
        ",label,ainvs\n0,37a1,\"0,0,1,-1,0\"",
        "| label | curve |\n|---|---|\n| 37a1 | [0,0,1,-1,0] |",
        r#"{"label":"37a1","status":"ok","curve":["0","0","1","-1","0"]}"#,
    ] {
        assert_eq!(read(file), ["37a1=0,0,1,-1,0"], "{file}");
    }
}

#[test]
fn lmfdb_downloads_give_their_a_invariants() {
    let title = "Elliptic curves downloaded from the LMFDB on 1 May 2025.";
    let columns = r#"["lmfdb_label", "conductor", "torsion_structure", "ainvs"]"#;
    let (first, second) = (r#""15.a2", 15, [2, 2], [1, 1, 1, -135, -660]"#, r#""37.a1", 37, [], [0, 0, 1, -1, 0]"#);
    let link = |label| format!(r#""=HYPERLINK(""https://www.lmfdb.org/{label}"",""{label}"")""#);
    for file in [
        format!(
            "# {title}\n\n\"15.a2\"\t15\t[2, 2]\t[1, 1, 1, -135, -660]\n\"37.a1\"\t37\t[]\t[0, 0, 1, -1, 0]\n\n# Label"
        ),
        format!(
            "# {title}\ncolumns = {columns}\ndata = [\n[{first}],\n[{second}]\n]\ndef create_record(row):\n    return 1"
        ),
        format!("\\\\ {title}\ncolumns = {columns};\ndata = {{[\n[{first}],\n[{second}]\n]}};\nmake_data() =\n{{\n}}"),
        format!(
            "/* {title}\n more */\ndata := [*\n[* {first} *],\n[* {second} *]*];\nfunction make_data()\nend function;"
        ),
        format!(
            "{},torsion,ainvs\n{},\"[2, 2]\",\"[1, 1, 1, -135, -660]\"\n{},[],\"[0, 0, 1, -1, 0]\"",
            link("label"),
            link("15.a2"),
            link("37.a1")
        ),
    ] {
        assert_eq!(read(file.as_str()), ["15.a2=1,1,1,-135,-660", "37.a1=0,0,1,-1,0"], "{file}");
    }
    for file in ["data = [\\\n[0,0,1,-1,0],\\\n[1,2]];", "[[0,0,1,-1,0], [1,2]]", "curves = [[0,0,1,-1,0],\n [1,2]]"] {
        assert_eq!(read(file), ["=0,0,1,-1,0", "=0,0,0,1,2"], "{file}");
    }
}

#[test]
fn lmfdb_downloads_may_lack_labels_or_list_them_apart() {
    let text = "# Each entry has the form:\n#    [Conductor, Rank, Torsion, 2-adic images, Weierstrass coefficients]\n\n\
        15\t0\t[2, 2]\t[]\t[1, 1, 1, -135, -660]\n37\t1\t[]\t[]\t[0, 0, 1, -1, 0]\n\n# Conductor --";
    assert_eq!(read(text), ["15=1,1,1,-135,-660", "37=0,0,1,-1,0"]);
    assert_eq!(read("15\t0\t[2, 2]\t[3, 5]\t[1, 1, 1, -135, -660]"), ["15=1,1,1,-135,-660"]);
    let data = "data := [\\\n[1, 1, 1, -135, -660],\\\n[0, 0, 1, -1, 0]];\nfunction make_data()\nend function;";
    for labels in ["labels := [\\\n\"15.a2\",\\\n\"37.a1\"];", "labels := ['15.a2', '37.a1'];"] {
        let file = format!("// Elliptic curves downloaded from the LMFDB.\n{labels}\n\n{data}");
        assert_eq!(read(file.as_str()), ["15.a2=1,1,1,-135,-660", "37.a1=0,0,1,-1,0"], "{file}");
    }
}

#[test]
fn what_describes_a_curve_is_not_taken_for_one() {
    let classes = "14 [2,7] 0 0.330224 18 +*1\n[1,0,1,4,-6] (6,3) 1 6\n[1,0,1,-36,-70] [3,6] 1 6\n\
        2310 [2,3,5,7,11] 0 0.9 4 +256\n[1,1,0,-3,-3] (4,1,1,1,1) 1 2";
    assert_eq!(read(classes), ["=1,0,1,4,-6", "=1,0,1,-36,-70", "=1,1,0,-3,-3"]);
    for file in [
        "conductor,torsion_structure\n15,\"[2, 4]\"",
        "name,generator\nmine,\"[3, 5]\"",
        "ainvs,other\n,\"[3, 5]\"",
        "# label,torsion\nmine,[2,4]",
        "label,ainvs,field\nmine,[1,2],w^2-5",
    ] {
        assert_eq!(read(file), ["!2"], "{file}");
    }
    assert_eq!(read("name,E\nmine,[2,4]\n15 [0,7823] 1"), ["mine=0,0,0,2,4", "15=0,0,0,0,7823"]);
    // The rest needs Cremona's tables, without which it must be refused.
    let is_installed = parse_curve("15a1").is_ok();
    for file in [
        "Clabel,torsion_structure\n15a1,\"[2, 4]\"",
        "curve,torsion\n15a1,[2,4]",
        "label,T\n15a1,[2,4]",
        "15a1 0 [2,4]",
        "15 a 1 0 [4,2]",
        "15a1 [3,5]",
        "15a1 [-2,3]",
        "15a1 [2,4] [[-2,3],[-1,0]]",
    ] {
        let entries = read(file);
        assert!(if is_installed { entries == ["15a1=1,1,1,-10,-10"] } else { entries[0].starts_with('!') }, "{file}");
    }
    assert_eq!(read("15a1 [1,5]"), ["!1"]);
    assert_eq!(read("32a2 [-1,0]\n32a2 [-16,0]") == ["32a2=0,0,0,-1,0", "32a2=0,0,0,-16,0"], is_installed);
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let text = "label;a4;a6\r\nMüller;−1;0\r\n\r\nb;0;1\r";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{text}");
    let mut zipped = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    zipped.write_all(text.as_bytes()).unwrap();
    for file in [
        text.into(),
        text.replace('\n', "").into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        zipped.finish().unwrap(),
    ] {
        assert_eq!(read(file), ["Müller=0,0,0,-1,0", "b=0,0,0,0,1"]);
    }
    assert_eq!(read(*b"# caf\xe9\nM\xfcller [1,2]\n[1,2]"), ["!2", "=0,0,0,1,2"]);
}

#[test]
fn a_bad_row_costs_only_itself() {
    assert_eq!(read("not a curve\n[1,2]\r\n\n[1,2\n\"[0,0]\n[3,4]"), ["!1", "=0,0,0,1,2", "!4", "!5", "=0,0,0,3,4"]);
    assert_eq!(read(format!("{}\n1 2", "1".repeat(2 << 20))), ["!1", "=0,0,0,1,2"]);
    assert_eq!(read("a4,a6,rank\n1,2\n-1,154,3,0\n1,2,0"), ["!2", "!3", "=0,0,0,1,2"]);
    assert_eq!(read("label,a4,a6\nTotal,3,4\nb,(3),4\nc,,4"), ["!2", "!3", "!4"]);
    assert_eq!(read("label,ainvs\na,\"[1,2]\nb,\"[3,4]\"\nc,[5,6]"), ["!2", "b=0,0,0,3,4", "c=0,0,0,5,6"]);
    assert_eq!(read("a,b,c,d,e\n1,2\nfoo,rank\n1\t1\t#N/A\t0\t1"), ["!1", "=0,0,0,1,2", "!3", "!4"]);
    assert_eq!(read("rank\tainvs\t# label\n1\t[1,2]\tb"), ["b=0,0,0,1,2"]);
    assert_eq!(read("conductor,rank\n11,0"), ["!2"]);
    assert_eq!(read("label,rank\n11.a1,0"), ["!2"]);
    for file in ["", "\n\n", "# nothing\nlabel,ainvs\n"] {
        assert_refused(Reader::curves(file.as_bytes()).next().unwrap().value, "empty");
    }
}
