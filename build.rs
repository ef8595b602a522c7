//! Warns when FLINT is about to be compiled without optimisation.

fn main() {
    println!("cargo::rerun-if-env-changed=CC");
    let compiler = std::env::var("CC").unwrap_or_default();
    if !compiler.split_whitespace().any(|flag| flag.starts_with("-O")) {
        println!(
            "cargo::warning=FLINT is compiled without optimisation and runs 3 to 4 times slower: \
             build with CC=\"cc -O2\""
        );
    }
}
