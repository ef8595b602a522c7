//! The source keeps its layers in order, and the files of a folder do not import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each layer may use those before it, and those beside it may not use each other.
const LAYERS: [&[&str]; 10] = [
    &["flint"],
    &["algebra"],
    &["number_field"],
    &["curve", "black_box"],
    &["model"],
    &["theta"],
    &["descent"],
    &["input"],
    &["operations"],
    &["cli"],
];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect()
}

fn name(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}

/// The files at or below a path, without those of tests.
fn files(path: &Path) -> Vec<PathBuf> {
    match name(path).as_str() {
        "tests" => Vec::new(),
        _ if path.is_dir() => entries(path).iter().flat_map(|entry| files(entry)).collect(),
        _ => vec![path.to_owned()],
    }
}

/// The names that follow `prefix` in the code of a file, directly or in braces. Comments and tests do not count.
fn names_after(prefix: &str, text: &str) -> BTreeSet<String> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = code.lines().flat_map(|line| [line.split("//").next().unwrap(), " "]).collect();
    let word = |text: &str| text.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').map(word).collect(),
        None => vec![word(rest)],
    };
    code.split(prefix).skip(1).flat_map(names).collect()
}

/// The nodes that lie on a circle, or lead to one.
fn circular(mut imports: BTreeMap<String, BTreeSet<String>>) -> Vec<String> {
    while let Some(leaf) = imports.keys().find(|&node| imports[node].iter().all(|to| !imports.contains_key(to))) {
        imports.remove(&leaf.clone());
    }
    imports.into_keys().collect()
}

#[test]
fn a_layer_uses_only_those_before_it() {
    let level = |layer: &str| LAYERS.iter().position(|level| level.contains(&layer));
    for folder in entries(&source()).into_iter().filter(|path| path.is_dir()) {
        let layer = name(&folder);
        let own = level(&layer).unwrap_or_else(|| panic!("src/{layer} has no place among the layers"));
        for file in files(&folder) {
            for used in names_after("crate::", &fs::read_to_string(&file).unwrap()) {
                assert!(used == layer || level(&used).is_none_or(|other| other < own), "{file:?} uses {used}");
            }
        }
    }
}

#[test]
fn the_files_of_a_folder_form_no_circle() {
    let folders: BTreeSet<PathBuf> = files(&source()).iter().map(|file| file.parent().unwrap().to_owned()).collect();
    for folder in folders {
        let siblings = entries(&folder).into_iter().filter(|path| path.is_file() && name(path) != "tests");
        let imports = siblings.map(|file| (name(&file), names_after("super::", &fs::read_to_string(&file).unwrap())));
        assert_eq!(circular(imports.collect()), [""; 0], "in {folder:?}");
    }
}

#[test]
fn imports_and_circles_are_recognised() {
    let text = "use super::{A,\n b::c};\n// super::d\nfn f() { super::e::g() }";
    assert_eq!(names_after("super::", text), ["A", "b", "e"].map(String::from).into());
    let graph = |edges: [(&str, &str); 3]| edges.map(|(from, to)| (from.into(), [to.into()].into())).into();
    assert_eq!(circular(graph([("a", "b"), ("b", "a"), ("c", "d")])), ["a", "b"]);
}
