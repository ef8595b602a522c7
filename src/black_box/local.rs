//! An order at one prime p: its radical, a p-maximal order above it, and the local invariants.
//!
//! The left order of the radical is larger until the order is hereditary; after that the left order of some maximal
//! ideal is larger until it is maximal \[Ivanyos–Rónyai\], \[Reiner, §39\].

use super::order::{Order, Subspace, reduce_row};
use super::table::Table;
use crate::algebra::{Field, Matrix, PrimeField, Random, Ring, ZZ};
use crate::{Control, Error, Integer, Rational, Result};

/// Random central elements tried on one quotient. Each decides with probability at least 1/2.
const TRIES: usize = 200;
/// Above this dimension the multipliers of an ideal are first tried on so many random elements, which nearly generate it.
const SMALL_DIMENSION: usize = 16;
const GENERATORS: usize = 3;

/// A maximal two-sided ideal P above p.
pub(super) struct MaximalIdeal {
    pub ideal: Subspace,
    /// An element that generates the centre of Λ/P, and the degree of that field over F_p.
    generator: Vec<Integer>,
    degree: usize,
}

/// The prime at which an order is studied.
pub(super) struct Local {
    p: Integer,
    k: PrimeField,
}

impl Local {
    pub fn new(p: &Integer) -> Self {
        Local { p: p.clone(), k: PrimeField::of_prime(p) }
    }

    /// Makes the order maximal at p. `excess` is the exponent of p in its discriminant above that of a maximal order
    /// in a matrix algebra; the result is the new excess, which is 0 exactly if the algebra is split above p.
    pub fn maximise(&self, order: &mut Order, mut excess: usize, control: &Control) -> Result<usize> {
        let mut is_hereditary = false;
        while excess > 0 {
            control.check()?;
            let radical = self.radical(order);
            let mut new = if is_hereditary { None } else { self.multipliers(order, &radical) };
            if new.is_none() {
                is_hereditary = true;
                new = self.find_maximal_ideal(order, radical, |found| self.multipliers(order, &found.ideal))?;
            }
            let Some(new) = new else { break };
            order.adjoin(&new, &self.p);
            excess = excess.checked_sub(2 * new.1.len()).ok_or_else(|| Error::internal("an order grew too large"))?;
        }
        Ok(excess)
    }

    /// The maximal ideals of a p-maximal order at which the algebra ramifies, with the local invariants.
    pub fn ramification(&self, order: &Order) -> Result<Vec<(MaximalIdeal, Rational)>> {
        let mut ideals = Vec::new();
        self.find_maximal_ideal(order, self.radical(order), |found| {
            ideals.push(found);
            None::<()>
        })?;
        let invariants = ideals.into_iter().map(|ideal| Ok((self.invariant(order, &ideal)?, ideal)));
        let invariants: Vec<_> = invariants.collect::<Result<_>>()?;
        Ok(invariants.into_iter().filter(|(value, _)| !value.is_zero()).map(|(value, ideal)| (ideal, value)).collect())
    }

    /// Whether an element of the order lies in a subspace.
    pub fn contains(&self, subspace: &Subspace, x: &[Integer]) -> bool {
        let mut x = x.to_vec();
        reduce_row(&mut x, subspace);
        x.iter().all(|c| self.p.divides(c))
    }

    fn reduced(&self, a: &Matrix<Integer>) -> Matrix<Integer> {
        a.map(|c| c % &self.p)
    }

    fn span(&self, rows: &Matrix<Integer>) -> Subspace {
        self.reduced(rows).echelon_form(&self.k)
    }

    /// The combinations of the rows of `basis` whose coefficients kill the rows of `conditions`.
    fn solutions(&self, basis: &Matrix<Integer>, conditions: &Matrix<Integer>) -> Subspace {
        self.span(&self.reduced(conditions).left_kernel(&self.k).mul(&ZZ, basis))
    }

    /// The radical of Λ/pΛ. It is cut out by the forms Trd((xy)^q)/q for the powers q of p up to the size of the
    /// matrices, each linear on the kernel of the last \[Rónyai, §2\].
    fn radical(&self, order: &Order) -> Subspace {
        let (n, traces) = (order.dimension(), order.traces());
        let mut ideal = self.reduced(&order.table.pairing(&ZZ, &traces)).kernel(&self.k).echelon_form(&self.k);
        let size = n / order.degree;
        let powers = std::iter::successors(Some(self.p.clone()), |q| Some(q * &self.p));
        for q in powers.map_while(|q| q.to_u64().filter(|&q| q <= size as u64)) {
            let mut form = vec![Integer::ZERO; n];
            for (x, &pivot) in ideal.0.iter_rows().zip(&ideal.1) {
                let powers = order.table.powers(&ZZ, x, q as usize);
                form[pivot] = ZZ.dot(powers.row(q as usize), &traces) / Integer::from(q) % &self.p;
            }
            if form.iter().any(|c| !c.is_zero()) {
                ideal = self.solutions(&ideal.0, &ideal.0.mul(&ZZ, &order.table.pairing(&ZZ, &form)));
            }
        }
        ideal
    }

    /// The x with x·I ⊂ p·I for a two-sided ideal I, unless only multiples of p do this. They lie in I.
    fn multipliers(&self, order: &Order, ideal: &Subspace) -> Option<Subspace> {
        let (n, basis, mut random) = (order.dimension(), &ideal.0, Random::new(0));
        // The coordinates of an element of I on a basis of I over Z.
        let coordinates = |product: &[Integer]| {
            let mut product = product.to_vec();
            let mut coordinates = reduce_row(&mut product, ideal);
            coordinates.extend((0..n).filter(|j| !ideal.1.contains(j)).map(|j| &product[j] / &self.p));
            coordinates
        };
        let mut candidates = basis.clone();
        for _ in 0..if n > SMALL_DIMENSION { GENERATORS } else { 0 } {
            let y: Vec<Integer> = (0..basis.rows()).map(|_| random.signed(2).into()).collect();
            let products = candidates.mul(&ZZ, &order.table.right(&ZZ, &basis.combine_rows(&ZZ, &y)));
            candidates = self.solutions(&candidates, &Matrix::from_rows(n, products.iter_rows().map(coordinates))).0;
        }
        let conditions = candidates.iter_rows().map(|x| {
            let left = order.table.left(&ZZ, x);
            basis.iter_rows().flat_map(|y| coordinates(&left.combine_rows(&ZZ, y))).collect()
        });
        let conditions = Matrix::from_rows(n * basis.rows(), conditions);
        Some(self.solutions(&candidates, &conditions)).filter(|new| !new.1.is_empty())
    }

    /// The first answer of `visit` on the maximal ideals above the radical. They come from splitting the centre of
    /// the semisimple quotient.
    fn find_maximal_ideal<T>(
        &self,
        order: &Order,
        radical: Subspace,
        mut visit: impl FnMut(MaximalIdeal) -> Option<T>,
    ) -> Result<Option<T>> {
        let (k, n, mut random) = (&self.k, order.dimension(), Random::new(0));
        let mut pending = vec![radical];
        'ideals: while let Some(ideal) = pending.pop() {
            let free: Vec<usize> = (0..n).filter(|j| !ideal.1.contains(j)).collect();
            let lift = |x: &[Integer]| {
                let mut lifted = vec![Integer::ZERO; n];
                free.iter().zip(x).for_each(|(&j, c)| lifted[j] = c.clone());
                lifted
            };
            let quotient = self.quotient(order, &ideal, &free);
            let centre = centre(k, &quotient);
            for _ in 0..TRIES {
                let z: Vec<Integer> = (0..centre.rows()).map(|_| k.random(&mut random)).collect();
                let z = centre.combine_rows(k, &z);
                let minimal = quotient.minimal_polynomial(k, &z, centre.rows());
                let factors = if minimal.degree() == Some(1) { Vec::new() } else { k.factor(&minimal)? };
                if factors.len() > 1 {
                    for (g, _) in factors {
                        let multiples = quotient.left(k, &quotient.evaluate(k, &g, &z));
                        pending.push(self.span(&ideal.0.stack(&Matrix::from_rows(n, multiples.iter_rows().map(lift)))));
                    }
                    continue 'ideals;
                } else if minimal.degree() == Some(centre.rows()) {
                    match visit(MaximalIdeal { ideal, generator: lift(&z), degree: centre.rows() }) {
                        None => continue 'ideals,
                        answer => return Ok(answer),
                    }
                }
            }
            return Err(Error::internal("the centre of a semisimple algebra did not split"));
        }
        Ok(None)
    }

    /// Λ/I, on the basis elements that are not pivots of I.
    fn quotient(&self, order: &Order, ideal: &Subspace, free: &[usize]) -> Table<Integer> {
        let project = |x: &[Integer]| {
            let mut x = x.to_vec();
            reduce_row(&mut x, ideal);
            free.iter().map(|&j| &x[j] % &self.p).collect::<Vec<_>>()
        };
        let products = free.iter().flat_map(|&i| free.iter().map(move |&j| order.table.product(i, j)));
        Table { products: Matrix::from_rows(free.len(), products.map(project)), one: project(&order.table.one) }
    }

    /// The invariant at P. If P/P² twists the centre of Λ/P by the r-th power of the Frobenius of the base field's
    /// residue field, and that has order m, the invariant is r⁻¹/m \[Reiner, §14 and §31\].
    fn invariant(&self, order: &Order, maximal: &MaximalIdeal) -> Result<Rational> {
        let (table, basis, z) = (&order.table, &maximal.ideal.0, &maximal.generator);
        let square = self.span(&table.products_of(&ZZ, basis));
        let (before, mut conjugate) = (basis.mul(&ZZ, &table.right(&ZZ, z)), z.clone());
        for twist in 0..maximal.degree {
            let difference = before.sub(&ZZ, &basis.mul(&ZZ, &table.left(&ZZ, &conjugate)));
            if difference.iter_rows().all(|row| self.contains(&square, row)) {
                let residue_degree = Integer::from(twist).gcd(&maximal.degree.into());
                let (r, m) = (Integer::from(twist) / &residue_degree, Integer::from(maximal.degree) / &residue_degree);
                return Ok(Rational::new(r.inverse_mod(&m).unwrap_or(Integer::ZERO) % &m, m));
            }
            conjugate = self.frobenius(table, &conjugate);
        }
        Err(Error::internal("a maximal order has no local invariant"))
    }

    /// xᵖ modulo p.
    fn frobenius(&self, table: &Table<Integer>, x: &[Integer]) -> Vec<Integer> {
        let mul = |x: &[Integer], y: &[Integer]| table.mul(&ZZ, x, y).iter().map(|c| c % &self.p).collect::<Vec<_>>();
        (0..self.p.bits() as u32).rev().fold(table.one.clone(), |power, bit| {
            let square = mul(&power, &power);
            if (&self.p >> bit).mod_u64(2) == 1 { mul(&square, x) } else { square }
        })
    }
}

/// A basis of the centre.
fn centre(k: &PrimeField, table: &Table<Integer>) -> Matrix<Integer> {
    let n = table.dimension();
    let commutators = |row: usize, i| k.sub(&table.product(i, row / n)[row % n], &table.product(row / n, i)[row % n]);
    Matrix::from_fn(n * n, n, commutators).kernel(k)
}
