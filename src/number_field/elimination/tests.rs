use super::*;
use crate::Control;
use crate::algebra::{FpMatrix, Random};

/// Rows whose entries crowd into the last columns, as relations do at the small primes.
fn random_rows(p: u8, count: usize, columns: usize, random: &mut Random) -> Vec<SparseRow> {
    let mut row = |_| {
        let mut entry = |_| {
            let range = 1 + random.below(columns as u64);
            ((columns as u64 - 1 - random.below(range)) as u32, 1 + random.below(u64::from(p) - 1) as u8)
        };
        let mut row: SparseRow = (0..5).map(&mut entry).collect();
        row.sort_unstable();
        row.dedup_by_key(|entry| entry.0);
        row
    };
    (0..count).map(&mut row).collect()
}

fn sum(p: u8, rows: &[SparseRow], terms: &[(usize, u8)], columns: usize) -> Vec<u8> {
    let mut sum = vec![0; columns];
    for &(index, c) in terms {
        rows[index].iter().for_each(|&(column, a)| sum[column as usize] = (sum[column as usize] + c * a) % p);
    }
    sum
}

#[test]
fn sparse_and_packed_elimination_agree_with_flint() {
    let (mut random, control) = (Random::new(1), Control::new().with_jobs(2));
    for (p, count, columns, kept) in
        [(2, 900, 1000, 600), (2, 500, 700, 150), (3, 700, 800, 300), (5, 450, 520, 140), (7, 300, 330, 130)]
    {
        let (rows, kept) = (random_rows(p, count, columns, &mut random), columns - kept..columns);
        let dense = FpMatrix::new(p, columns, (0..count).map(|index| sum(p, &rows, &[(index, 1)], columns)));
        let pivots = dense.echelon_form().1;

        let mut plain = Echelon::new(p, columns);
        for (index, row) in rows.iter().enumerate() {
            plain.insert(index, row.iter().map(|&(column, a)| (column as usize, a)));
        }
        assert_eq!((0..columns).filter(|&column| plain.has_pivot(column)).collect::<Vec<_>>(), pivots);

        let core = Core::new(&rows, columns, &kept);
        assert!(core.rows.len() < count && (0..kept.start).all(|column| core.weights[column] != 1));
        let left: Vec<SparseRow> = core.rows.iter().map(|&index| rows[index].clone()).collect();
        let peeled = Peeled::new(p, &left, columns, kept.clone());
        let echelon = peeled.echelon_form(kept.len(), &control).unwrap();
        for (place, column) in (peeled.first_kept()..).zip(kept) {
            assert_eq!(echelon.has_pivot(place), pivots.contains(&column), "p = {p}");
            if echelon.has_pivot(place) {
                let first = sum(p, &left, &peeled.combination(&echelon, place), columns);
                for row in [first, sum(p, &rows, &plain.combination(column), columns)] {
                    assert_eq!((row.iter().position(|&a| a != 0), row[column]), (Some(column), 1), "p = {p}");
                }
            }
        }
    }
}
