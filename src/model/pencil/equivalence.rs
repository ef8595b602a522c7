//! Equivalence of pairs of quadrics over a field of characteristic 0, with no class group and no large algebra.
//!
//! An equivalence takes one quartic to the other, and there are at most four ways to do that. With equal quartics g, put
//! L = K\[θ\]/g(θ, 1). The adjugate of θA + B is δ·v·vᵗ, and δ in L^× / K^× L^×2 determines the pair [Womack, §2.2].

use crate::algebra::{Field, Matrix, Poly, Quotient, Random, Ring};
use crate::model::resolvent::general_position;
use crate::model::{Model, Transformation, binary, quadric};
use crate::{Control, Error, Result};

/// Random elements that are tried. Almost every one is in general position.
const TRIES: usize = 100;

impl<F: Field> Model<F> {
    /// Whether two smooth models of degree 4 with the same invariants are equivalent, in characteristic 0.
    pub(crate) fn is_equivalent_pair(&self, other: &Self, control: &Control) -> Result<bool> {
        let (k, random) = (&self.ring, &mut Random::new(0));
        let (g, shear) = general_position(k, &self.quartic());
        let algebra = Quotient::new(k.clone(), affine(k, &g).monic(k))?;
        let own = self.members(&shear.map(|a| k.integer(a)))?.class(&algebra, random)?;
        for change in changes_to(k, &other.quartic(), &g)? {
            control.check()?;
            let ratio = algebra.mul(&own, &other.members(&change)?.class(&algebra, random)?);
            if is_scalar_times_square(&algebra, &ratio, random, control)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn quartic(&self) -> Vec<F::Element> {
        binary::complete_square(&self.ring, self.doubling().coefficients())
    }

    /// The members of the pencil whose coordinates are the columns of `m`.
    fn members(&self, m: &Matrix<F::Element>) -> Result<Self> {
        self.transform(&Transformation::new(&self.ring, m.transpose(), Matrix::identity(&self.ring, 4))?)
    }

    /// δ, up to a square.
    fn class(&self, algebra: &Quotient<F>, random: &mut Random) -> Result<Poly<F::Element>> {
        let (k, [a, b]) = (&self.ring, self.quadric_matrices());
        let cone = Matrix::from_fn(4, 4, |i, j| Poly::new(k, vec![b[(i, j)].clone(), a[(i, j)].clone()]));
        let adjugate = quadric::adjugate(algebra, &cone);
        let mut value = || {
            let v: Vec<_> = (0..4).map(|_| algebra.embed(&k.random(random))).collect();
            algebra.dot(&v, &adjugate.mul_vector(algebra, &v))
        };
        (0..TRIES).map(|_| value()).find(|delta| algebra.invert(delta).is_some()).ok_or_else(no_luck)
    }
}

fn affine<F: Field>(k: &F, g: &[F::Element]) -> Poly<F::Element> {
    Poly::new(k, g.iter().rev().cloned().collect())
}

fn no_luck() -> Error {
    Error::GaveUp("no random element of a quartic algebra was in general position".into())
}

/// The M up to scaling with f∘M = det(M)²·g, for quartics with the same invariants and g in general position.
///
/// The ratio of a quartic to its covariant fixes the first column. Then the second must kill the term in x³z of both.
fn changes_to<F: Field>(k: &F, f: &[F::Element], g: &[F::Element]) -> Result<Vec<Matrix<F::Element>>> {
    let [hf, hg] = [f, g].map(|quartic| binary::quartic_covariant(k, quartic));
    let change = |[x, z]: [F::Element; 2]| {
        let other = if k.is_zero(&z) { [k.zero(), k.one()] } else { [k.int(-1), k.zero()] };
        let first = Matrix::from_rows(2, [vec![x, z], other.into()]).transpose();
        let moved = binary::change_variables(k, f, &first);
        // With the roots centred at 0, the sum of their cubes shows the scaling.
        let [(centre, moment), (target, wanted)] = [&moved[..], g].map(|q| {
            let moment = k.div(&binary::sextic_covariant(k, q)[0], &k.pow(&q[0], 2));
            (k.div(&q[1], &k.times(4, &q[0])), moment)
        });
        let scale = k.div(&moment?, &wanted?)?;
        let shift = k.sub(&k.mul(&scale, &target?), &centre?);
        Some(first.mul(k, &Matrix::from_entries(2, 2, vec![scale, shift, k.zero(), k.one()])))
    };
    let is_right = |m: &Matrix<F::Element>| {
        let square = k.pow(&m.determinant(k), 2);
        binary::change_variables(k, f, m).iter().zip(g).all(|(a, b)| *a == k.mul(b, &square))
    };
    let columns = binary::roots(k, &binary::combination(k, (&g[0], &hf), (&k.neg(&hg[0]), f)))?;
    let changes: Vec<_> = columns.into_iter().filter_map(|(column, _)| change(column)).collect();
    if !changes.iter().all(is_right) {
        return Err(Error::internal("two quartics with one covariant differ"));
    }
    Ok(changes)
}

/// Whether a unit of a quartic algebra is a scalar times a square.
///
/// Let its square roots at the four embeddings have the symmetric functions s, t, u and m. If it is, then S = s², t, su
/// and m lie in the field, and S is a root of a quartic. From such a root the square root follows, and is checked.
fn is_scalar_times_square<F: Field>(
    algebra: &Quotient<F>,
    unit: &Poly<F::Element>,
    random: &mut Random,
    control: &Control,
) -> Result<bool> {
    let k = algebra.base();
    let constant = |a: &F::Element| Poly::new(k, vec![a.clone()]);
    for attempt in 0..TRIES {
        control.check()?;
        let twist = Poly::new(
            k,
            (0..4).map(|i| if attempt == 0 { k.int((i == 0).into()) } else { k.random(random) }).collect(),
        );
        let d = algebra.mul(unit, &algebra.mul(&twist, &twist));
        let chi = algebra.multiplication_matrix(&d).characteristic_polynomial(k);
        let [e4, e3, e2, e1] = [0, 1, 2, 3].map(|i| k.times(1 - 2 * (i as i64 % 2), &chi.coefficient(k, i)));
        let mut is_special = k.is_zero(&e4);
        for m in k.roots_of(&Poly::new(k, vec![k.neg(&e4), k.zero(), k.one()]))? {
            // As polynomials in S: 2t = S − e₁, 8su = 4t² + 8m − 4e₂, and (su)² = S(e₃ + 2tm).
            let twice_t = Poly::new(k, vec![k.neg(&e1), k.one()]);
            let eight_su = twice_t.mul(k, &twice_t).add(k, &constant(&k.sub(&k.times(8, &m), &k.times(4, &e2))));
            let product = twice_t.scale(k, &m).add(k, &constant(&e3)).shift(k, 1).scale(k, &k.int(64));
            for s in k.roots_of(&eight_su.mul(k, &eight_su).sub(k, &product))? {
                // The square root is s·(d² + td + m) / (Sd + su).
                let top = [k.times(8, &m), k.times(4, &twice_t.evaluate(k, &s)), k.int(8)];
                let bottom = [eight_su.evaluate(k, &s), k.times(8, &s)];
                let [top, bottom] = [&top[..], &bottom[..]]
                    .map(|c| Poly::new(k, c.to_vec()).evaluate_in(algebra, |a| algebra.embed(a), &d));
                let root = algebra.div(&top, &bottom).filter(|_| !k.is_zero(&e4));
                if root.is_some_and(|root| algebra.mul(&root, &root).scale(k, &s) == d) {
                    return Ok(true);
                }
                is_special = true;
            }
        }
        if !is_special {
            return Ok(false);
        }
    }
    Err(no_luck())
}
