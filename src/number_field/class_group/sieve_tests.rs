use super::tests::{check_expansion, integers, negation, order, rows, table};
use super::*;
use crate::algebra::{FpMatrix, Poly, QQ, Random, primes_after};
use crate::number_field::{MaximalOrder, NumberField};
use crate::{Control, Error, Integer, Proof, Rational, Result};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

/// The octic field of the 3-torsion of a curve of conductor near 10¹¹.
const OCTIC: &str = "-506763 0 201123 0 -2466 0 0 0 1";

/// Checks that both searches find the same group, and returns its dimension.
fn compare(order: &MaximalOrder, s: &[Integer], p: u8, eigenspace: Option<&Eigenspace>) -> usize {
    let name = format!("{order:?}, S = {s:?}, p = {p}");
    let compute = |is_sieved| PowerClasses::by_sieve(order, s, p, eigenspace, is_sieved, &Control::new());
    let [rounds, sieved] = [false, true].map(|is_sieved| compute(is_sieved).expect(&name));
    let coordinates = sieved.generators().iter().map(|x| rounds.coordinates(&order.element(x)).expect(&name));
    let rank = FpMatrix::new(p, rounds.dimension(), coordinates).rank();
    assert_eq!([rank, sieved.dimension()], [rounds.dimension(); 2], "{name}");
    check_expansion(order, &sieved, p, &mut Random::new(1));
    rank
}

/// Compares the searches with each other and with PARI on one row in `step`, for one p after another.
fn compare_rows(rows: impl Iterator<Item = (MaximalOrder, Vec<Integer>, Vec<(u8, usize)>)>, step: usize) {
    for (index, (order, s, dimensions)) in rows.filter(|(order, ..)| order.degree() > 1).step_by(step).enumerate() {
        let (p, dimension) = dimensions[index % 4];
        assert_eq!(compare(&order, &s, p, None), dimension, "{order:?}, S = {s:?}, p = {p}");
    }
}

#[test]
fn the_searches_agree_on_small_fields() {
    compare_rows(table(), 11);
}

#[test]
#[ignore = "takes minutes"]
fn the_searches_agree_on_all_tabulated_fields() {
    compare_rows(table().chain(rows(include_str!("../../../tests/data/small_fields.tsv"))), 1);
}

#[test]
fn the_searches_agree_on_skew_fields() {
    let octic = order(OCTIC);
    compare(&octic, &integers("3 1000003"), 3, Some(&Eigenspace::new(&negation(&octic), 2)));
    // A cubic order with a small generator, and one whose binary form is far from monic.
    compare(&order("12345678901237 -987654321 0 1"), &integers("2"), 2, None);
    compare(&order("7654321 -2345677 3456789 1234566"), &integers("2 3 1000000007"), 2, None);
    let quadratic = order("-100000000000000000039 0 1");
    compare(&quadratic, &integers("3"), 3, Some(&Eigenspace::new(&negation(&quadratic), 2)));
    // The shortest vectors lie in Q(√2).
    compare(&order("10000600007 0 -200006 0 1"), &integers("2"), 2, None);
}

fn sieve_octic(control: &Control) -> Result<Vec<Vec<Integer>>> {
    let order = order(OCTIC);
    let minus = Eigenspace::new(&negation(&order), 2);
    Ok(PowerClasses::by_sieve(&order, &integers("3"), 3, Some(&minus), true, control)?.generators().to_vec())
}

#[test]
fn threads_and_reports_do_not_change_the_result() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let seen = reports.clone();
    let control = Control::new().with_jobs(3).with_progress(move |progress| {
        seen.lock().unwrap().extend((progress.stage == "relations").then_some((progress.done, progress.total)));
    });
    assert_eq!(sieve_octic(&control).unwrap(), sieve_octic(&Control::new()).unwrap());
    let reports = reports.lock().unwrap();
    assert!(
        reports.len() > 1
            && reports.is_sorted_by_key(|report| report.0)
            && reports.iter().all(|(done, total)| done < total)
    );
}

#[test]
fn a_checkpoint_resumes_and_survives_damage() {
    let directory = std::env::temp_dir().join(format!("ndescent-checkpoint-{}", std::process::id()));
    let control = Control::new().with_checkpoint(&directory);
    let file = || -> PathBuf { std::fs::read_dir(&directory).unwrap().next().unwrap().unwrap().path() };
    let tasks = || {
        std::fs::read(file()).unwrap().split(|&c| c == b'\n').filter(|l| l.first().is_some_and(|&c| c != b'n')).count()
    };
    let expected = sieve_octic(&Control::new());

    let stopper = Control::new().with_checkpoint(&directory);
    let flag = stopper.clone();
    let stopper = stopper.with_progress(move |progress| {
        if progress.stage == "relations" && progress.done > 50 {
            flag.cancel();
        }
    });
    assert_eq!(sieve_octic(&stopper), Err(Error::Cancelled));
    let early = tasks();
    assert_eq!(sieve_octic(&control), expected);
    let all = tasks();
    assert!(0 < early && early < all);
    assert_eq!((sieve_octic(&control), tasks()), (expected.clone(), all), "no task is done twice");

    // Spoil a position in one line and the text of another, and cut the last short.
    let text = std::fs::read_to_string(file()).unwrap();
    let mut lines: Vec<Vec<u8>> =
        text.lines().filter(|l| !l.is_empty() && !l.starts_with('n')).map(Vec::from).collect();
    let middle = lines[0].len() / 2;
    lines[0].insert(middle, b'1');
    lines[1][1] = 0xff;
    lines[all - 1].truncate(5);
    std::fs::write(file(), lines.join(&b'\n')).unwrap();
    assert_eq!((sieve_octic(&control), tasks()), (expected, all + 3));

    let blocked = sieve_octic(&Control::new().with_checkpoint(file()));
    assert!(matches!(blocked, Err(Error::InvalidInput(message)) if message.contains("checkpoint")));
    std::fs::remove_dir_all(&directory).unwrap();
}

#[test]
fn a_field_is_refused_by_the_size_of_its_norms() {
    let quadratic = |digits: usize| {
        let primes: Vec<Integer> = primes_after(1 << 40).take(digits / 12).map(Integer::from).collect();
        let radicand = Rational::from(primes.iter().cloned().product::<Integer>());
        let field = NumberField::new(&Poly::new(&QQ, vec![radicand, 0.into(), 1.into()])).unwrap();
        MaximalOrder::new(&field, Some(&primes), &Control::new()).unwrap()
    };
    assert!(expected_cost(&quadratic(48), 2, Proof::Grh) < expected_cost(&quadratic(60), 2, Proof::Grh));
    let large = quadratic(108);
    assert_eq!(expected_cost(&large, 2, Proof::Grh), f64::INFINITY);
    let refusal = PowerClasses::compute(&large, &[], 2, None, &FlintEngine, Proof::Grh, &Control::new());
    assert!(matches!(refusal, Err(Error::LimitExceeded(message)) if message.contains("norms")));
}
