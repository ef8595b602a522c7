//! Lattices that between them hold all primitive p-adic points of a curve in Pⁿ⁻¹ [Elkies, §2; Heath-Brown, §3].
//!
//! Above a smooth point modulo p the curve is P₀ + psP₁ + p²s²P₂ + …, for s in Z_p. Its points span a lattice of index
//! at least p^(n(n−1)/2). Modulo pᵉ this is a polynomial of degree below e, so that its values at 0 … e − 1 span it.

use super::points_mod_p::points_mod_p;
use super::small_lattice::{Congruence, Inverses, MAX_GROWTH};
use crate::algebra::{Form, Matrix, PrimeField, Ring, ZZ};
use crate::{Control, Integer, Result};
use std::sync::{Arc, OnceLock};

/// Primitive integer equations of one degree, with their partial derivatives.
pub(super) struct Equations {
    pub(super) forms: Vec<Form<Integer>>,
    pub(super) degree: u8,
    partials: Matrix<Form<Integer>>,
}

impl Equations {
    pub(super) fn new(forms: Vec<Form<Integer>>, degree: u8) -> Self {
        let partials = Matrix::from_fn(forms.len(), forms[0].variables(), |i, j| forms[i].derivative(&ZZ, j));
        Equations { forms, degree, partials }
    }

    /// The number of coordinates.
    pub(super) fn variables(&self) -> usize {
        self.partials.columns()
    }
}

/// The lattices at one prime, one for each point modulo p that may lift. They are computed when first needed.
pub(super) struct Cover {
    pub(super) prime: u64,
    equations: Arc<Equations>,
    points: Vec<Vec<u64>>,
    lattices: OnceLock<(Vec<Vec<Congruence>>, Inverses)>,
}

impl Cover {
    /// The cover at a prime up to [`MAX_GROWTH`], unless the reduction has far more points than a smooth curve.
    pub(super) fn new(equations: &Arc<Equations>, prime: u64, control: &Control) -> Result<Option<Self>> {
        let points = points_mod_p(&equations.forms, equations.degree, prime, 3 * prime as usize + 3, control)?;
        Ok(points.map(|points| Cover { prime, equations: equations.clone(), points, lattices: OnceLock::new() }))
    }

    /// About how many lattices there are, and the logarithm of the sum of their densities.
    ///
    /// At a prime of good reduction above 3 they need not be computed for this.
    pub(super) fn estimate(&self, is_good: bool) -> (f64, f64) {
        let (p, n) = (self.prime as f64, self.equations.variables() as i32);
        if is_good && self.prime > 3 {
            let count = self.points.len() as f64;
            return (count, count.ln() - f64::from(n * (n - 1) / 2) * p.ln());
        }
        // Of the congruences with one form, the last implies the others.
        let density = |lattice: &Vec<Congruence>| {
            let same_form = |a: &Congruence, b: &Congruence| a.form == b.form.map(|c| c % a.modulus);
            lattice.chunk_by(same_form).map(|chain| 1.0 / chain[chain.len() - 1].modulus as f64).product::<f64>()
        };
        let lattices = &self.lattices().0;
        (lattices.len() as f64, lattices.iter().map(density).sum::<f64>().ln())
    }

    /// The congruences of each lattice, and the inverses with which to impose them.
    pub(super) fn lattices(&self) -> &(Vec<Vec<Congruence>>, Inverses) {
        self.lattices.get_or_init(|| {
            let lattices: Vec<_> = self.points.iter().filter_map(|point| self.lattice(point)).collect();
            let largest = lattices.iter().flatten().map(|congruence| congruence.modulus).max().unwrap_or(1);
            (lattices, Inverses::new(self.prime as i64, largest))
        })
    }

    /// The lattice above a point, unless the point cannot lift.
    fn lattice(&self, point: &[u64]) -> Option<Vec<Congruence>> {
        let (k, p, n) = (&PrimeField::of_prime(self.prime), &Integer::from(self.prime), point.len());
        let Equations { forms, partials, .. } = &*self.equations;
        let chart = point.iter().position(|&a| a != 0)?;
        let point: Vec<Integer> = point.iter().map(|&a| a.into()).collect();
        let mut jacobian = partials.map(|d| k.integer(&d.evaluate(&ZZ, &point)));
        (0..forms.len()).for_each(|i| jacobian[(i, chart)] = Integer::ZERO);
        let (rows, columns) = (jacobian.transpose().echelon_form(k).1, jacobian.echelon_form(k).1);
        if rows.len() != n - 2 {
            let defect = Matrix::from_fn(forms.len(), 1, |i, _| k.integer(&(forms[i].evaluate(&ZZ, &point) / p)));
            let may_lift = rows.len() < n - 2 && jacobian.solve(k, &defect).is_some();
            return may_lift.then(|| congruences(Matrix::from_entries(1, n, point), self.prime, 1));
        }
        // At 2 and 3 the factorials in the values of a polynomial add to the index.
        let digits = (if self.prime <= 3 { 2 * n as u32 } else { n as u32 - 1 }).min((1u64 << 60).ilog(self.prime));
        let inverse = Matrix::from_fn(n - 2, n - 2, |i, j| jacobian[(rows[i], columns[j])].clone()).inverse(k)?;
        let (parameter, modulus) = ((0..n).find(|i| *i != chart && !columns.contains(i))?, p.pow(digits));
        let lift = |s: u32| {
            let mut lift = point.clone();
            lift[parameter] += p * i64::from(s);
            for _ in 1..digits {
                let values: Vec<_> = rows.iter().map(|&i| forms[i].evaluate(&ZZ, &lift)).collect();
                for (&j, step) in columns.iter().zip(inverse.mul_vector(&ZZ, &values)) {
                    lift[j] = (&lift[j] - step) % &modulus;
                }
            }
            lift
        };
        Some(congruences(Matrix::from_rows(n, (0..digits).map(lift)), self.prime, digits))
    }
}

/// The congruences for the lattice spanned by the rows and p^digits·Zⁿ, from its Smith form.
///
/// A large modulus is approached through its divisors, so that no congruence adds more than [`MAX_GROWTH`] to the index.
fn congruences(mut rows: Matrix<Integer>, prime: u64, digits: u32) -> Vec<Congruence> {
    let (p, prime) = (&Integer::from(prime), prime as i64);
    let (n, modulus) = (rows.columns(), p.pow(digits));
    let mut forms = Matrix::identity(&ZZ, n);
    let (mut free, mut congruences) = ((0..n).collect::<Vec<_>>(), Vec::new());
    let entries =
        |free: &[usize], count| free.iter().flat_map(|&j| (0..count).map(move |i| (i, j))).collect::<Vec<_>>();
    while let Some((row, column)) = entries(&free, rows.rows()).into_iter().min_by_key(|&at| rows[at].valuation(p)) {
        free.retain(|&j| j != column);
        let (valuation, unit) = rows[(row, column)].remove(p);
        if let Some(inverse) = unit.inverse_mod(&modulus) {
            for &j in &free {
                let ratio = &rows[(row, j)] / p.pow(valuation) * &inverse % &modulus;
                for matrix in [&mut rows, &mut forms] {
                    for i in 0..matrix.rows() {
                        matrix[(i, j)] = (&matrix[(i, j)] - &ratio * &matrix[(i, column)]) % &modulus;
                    }
                }
            }
        }
        let (exponent, stride) = (valuation.min(digits), MAX_GROWTH.ilog(prime));
        for step in 1..=exponent.div_ceil(stride) {
            let modulus = prime.pow(exponent.min(step * stride));
            let entry = |i| if i < n { forms[(i, column)].mod_u64(modulus as u64) as i64 } else { 0 };
            congruences.push(Congruence { form: std::array::from_fn(entry), modulus });
        }
    }
    congruences
}
