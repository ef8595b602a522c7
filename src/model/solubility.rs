//! Local solubility over Q of models of degree 2 and 3.
//!
//! A smooth point modulo p lifts. Where there is none, the points lie above a singular point or line, and the search
//! moves to that lattice. At all but the smallest primes the shape of the reduction decides, and nothing is counted.

use super::integral::{IntegralForm, change_variables};
use super::lattice::{divide_exactly, line_avoiding, plane_points, residues, sublattice, vertex, zeros_on_line};
use super::{Model, binary, cubic};
use crate::algebra::{Field, Form, Matrix, Poly, PrimeField, Rationals, Ring, ZZ, check_primes, prime_divisors};
use crate::black_box::Place;
use crate::{Control, Integer, Result};

/// Above this prime, a geometrically irreducible curve of degree at most 3 has a smooth point off any line,
/// and a polynomial of degree at most 4 that is no constant times a square takes a nonzero square value.
const LARGEST_COUNTED_PRIME: u64 = 13;

impl Model<Rationals> {
    /// The places at which a model of degree 2 or 3 has no point: primes in ascending order, then the real place.
    ///
    /// This factors a divisor of the discriminant, which is usually far smaller.
    pub fn insoluble_places(&self, control: &Control) -> Result<Vec<Place>> {
        let form = self.integral_form()?;
        let mut places = Vec::new();
        for p in prime_divisors(&[6.into(), form.degeneracy()], control)? {
            if !form.has_local_point(&p, control)? {
                places.push(Place::Prime(p));
            }
        }
        places.extend((!form.has_real_point()).then_some(Place::Infinity));
        Ok(places)
    }

    /// Whether a model of degree 2 or 3 has a point over Q_p.
    pub fn is_soluble_at(&self, p: &Integer, control: &Control) -> Result<bool> {
        check_primes(std::slice::from_ref(p), control)?;
        self.integral_form()?.has_local_point(p, control)
    }

    fn integral_form(&self) -> Result<IntegralForm> {
        if self.degree() > 3 {
            return Err(self.unsupported("local solubility"));
        }
        self.jacobian()?;
        Ok(IntegralForm::new(self))
    }
}

impl IntegralForm {
    /// A nonzero multiple of every prime above 3 at which the reduction has no smooth point.
    ///
    /// Such a reduction is a constant times a square, a triangle or a cone: then its Hessian is a multiple of it.
    fn degeneracy(&self) -> Integer {
        let f = &self.form;
        let hessian = if self.degree() == 2 { binary::quartic_covariant(&ZZ, f) } else { cubic::hessian(&ZZ, f) };
        minors_gcd(f, &hessian)
    }

    fn has_real_point(&self) -> bool {
        let [a, b, c, d, e] = &self.form[..] else { return true };
        if a.sign() >= 0 {
            return true;
        }
        let (i, j) = (
            polynomial!(ZZ; 12 a e, -3 b d, 1 c c),
            polynomial!(ZZ; 72 a c e, -27 a d d, -27 b b e, 9 b c d, -2 c c c),
        );
        let h = polynomial!(ZZ; 3 b b, -8 a c);
        // The quartic has two real roots, or four.
        i.pow(3) * 4 < j.pow(2) || h.sign() > 0 && h.pow(2) > i * a * a * 16
    }

    fn has_local_point(&self, p: &Integer, control: &Control) -> Result<bool> {
        let (k, n) = (PrimeField::of_prime(p), self.degree());
        let minimal = self.clone().minimise_at(std::slice::from_ref(p), control)?;
        // Chart i has xᵢ a unit and the earlier coordinates divisible by p; that coordinate is moved to the front.
        let chart = |i: usize| {
            let scale = |row: usize| if row < i { p.clone() } else { Integer::ONE };
            Matrix::from_fn(n, n, |row, column| if row == (i + column) % n { scale(row) } else { Integer::ZERO })
        };
        let mut pending: Vec<_> = (0..n).rev().map(|i| minimal.substitute(&chart(i)).form).collect();
        while let Some(form) = pending.pop() {
            control.check()?;
            let valuation = Integer::content(&form).valuation(p);
            let scale = p.pow(if n == 2 { valuation & !1 } else { valuation });
            let form: Vec<_> = form.iter().map(|a| a / &scale).collect();
            let Some(loci) = (if n == 2 { quartic_loci(&k, &form)? } else { cubic_loci(&k, &form)? }) else {
                return Ok(true);
            };
            let in_chart = loci.iter().filter(|locus| locus.iter_rows().any(|row| !row[0].is_zero()));
            pending.extend(in_chart.map(|locus| change_variables(&form, &sublattice(&k, locus))));
        }
        Ok(false)
    }
}

/// The gcd of the 2 × 2 minors of two rows.
fn minors_gcd(f: &[Integer], g: &[Integer]) -> Integer {
    let pairs = (0..f.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.fold(Integer::ZERO, |gcd, (i, j)| gcd.gcd(&(&f[i] * &g[j] - &f[j] * &g[i])))
}

/// The subspaces modulo p above which the points with first coordinate a unit lie, or `None` if there surely is one.
type Loci = Option<Vec<Matrix<Integer>>>;

fn counted(k: &PrimeField) -> Option<u64> {
    k.characteristic().to_u64().filter(|&p| p <= LARGEST_COUNTED_PRIME)
}

fn single(point: impl Into<Vec<Integer>>) -> Matrix<Integer> {
    let point = point.into();
    Matrix::from_entries(1, point.len(), point)
}

/// For y² = g(1, z), where p² does not divide g.
fn quartic_loci(k: &PrimeField, g: &[Integer]) -> Result<Loci> {
    let p = k.characteristic();
    let divided = divide_exactly(g, &p);
    let (is_primitive, g) = (divided.is_none(), divided.as_deref().unwrap_or(g));
    let reduction = Poly::new(k, residues(k, g));
    let factors = k.factor(&reduction)?;
    let roots = factors.iter().filter(|(f, _)| f.degree() == Some(1));
    if roots.clone().any(|(_, e)| *e == 1) {
        return Ok(None);
    }
    let above = |z: Integer| single([Integer::ONE, z]);
    let is_square = |a: &Integer| a.kronecker(&p) == 1;
    let takes_square_value = match counted(k) {
        _ if !is_primitive => false,
        // An odd value is a square if it is 1 modulo 8, and that depends only on z modulo 8.
        Some(2) => (0..8).any(|z| binary::evaluate(&ZZ, g, &Integer::ONE, &z.into()).mod_u64(8) == 1),
        Some(p) => (0..p).any(|z| is_square(&reduction.evaluate(k, &z.into()))),
        None => factors.iter().any(|(_, e)| e % 2 == 1) || reduction.coefficients().last().is_some_and(is_square),
    };
    Ok((!takes_square_value).then(|| roots.map(|(f, _)| above(k.neg(&f.coefficients()[0]))).collect()))
}

/// For F(1, y, z) = 0, where p does not divide F.
fn cubic_loci(k: &PrimeField, f: &[Integer]) -> Result<Loci> {
    let f = &residues(k, f);
    let Some(p) = counted(k) else { return loci_by_shape(k, f) };
    let affine = plane_points(p).take((p * p) as usize);
    let points: Vec<_> = affine.filter(|v| cubic::evaluate(&ZZ, f, v).mod_u64(p) == 0).collect();
    if points.iter().any(|v| cubic::gradient(&ZZ, f, v).iter().any(|a| a.mod_u64(p) != 0)) {
        return Ok(None);
    }
    let span = Matrix::from_rows(3, points.iter().map(|v| v.to_vec())).echelon_form(k).0;
    Ok(Some(if span.rows() == 2 { vec![span] } else { points.into_iter().map(single).collect() }))
}

/// As [`cubic_loci`] at a large prime, from the factors of F other than x.
fn loci_by_shape(k: &PrimeField, f: &[Integer]) -> Result<Loci> {
    let cubic = cubic::to_form(k, f);
    let power = cubic.terms().map(|(monomial, _)| monomial[0]).min().unwrap_or(0);
    let form = Form::new(k, 3, cubic.terms().map(|(m, c)| (vec![m[0] - power, m[1], m[2]], c.clone())));
    let degree = 3 - power;
    if degree < 2 {
        return Ok((degree == 0).then(Vec::new));
    }
    let apex = vertex(k, &form, degree);
    let has_no_zero =
        |line| -> Result<bool> { Ok(zeros_on_line(k, &form, degree, &line)?.is_some_and(|zeros| zeros.is_empty())) };
    Ok(match apex.rows() {
        // A triangle of conjugate lines has no point.
        0 if degree == 3 && k.is_zero(&k.integer(&minors_gcd(f, &cubic::hessian(&ZZ, f)))) => {
            has_no_zero(line_avoiding(&[Integer::ONE]))?.then(Vec::new)
        }
        0 => None,
        // Distinct lines through a point: if one is rational, then a simple one is.
        1 => has_no_zero(line_avoiding(apex.row(0)))?.then(|| vec![apex.clone()]),
        _ => Some(vec![apex.clone()]),
    })
}
