//! An order as a lattice in real and complex matrices, and its reduction \[CFOSS III, §6.5\].
//!
//! Nothing here is trusted: it only chooses a unimodular change of basis.

use super::order::Order;
use super::table::Table;
use crate::algebra::{Balls, Matrix, Poly, QQ, Random, Ring, ZZ, reduce_basis};
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// The precision doubles at most this often.
const DOUBLINGS: u32 = 10;

/// The centre of the algebra: an element of the order that generates it, and its minimal polynomial.
pub(super) struct Centre {
    pub generator: Vec<Integer>,
    pub polynomial: Poly<Integer>,
}

impl Centre {
    pub fn rationals(order: &Order) -> Self {
        Centre { generator: order.table.one.clone(), polynomial: Poly::from_ints(&ZZ, &[-1, 1]) }
    }
}

/// A basis of the order that is reduced for the Frobenius norm. The algebra must be split at the real places.
///
/// With it come the matrices of the old basis, as real vectors.
pub(super) fn reduced_basis(
    order: &Order,
    centre: &Centre,
    control: &Control,
) -> Result<(Matrix<Integer>, Matrix<Ball>)> {
    let mut random = Random::new(0);
    let size = order.table.products.entries().iter().map(Integer::bits).max().unwrap_or(0) as u32;
    let separating = Separating::new(order, &mut random, control)?;
    for doublings in 0..DOUBLINGS {
        control.check()?;
        let embedding = Embedding::new(order, (128 + 4 * size) << doublings, &mut random);
        if let Some(vectors) = embedding.lattice(centre, &separating)
            && let Some(change) = reduce_basis(&vectors)
        {
            return Ok((change, vectors));
        }
    }
    Err(Error::GaveUp("the algebra could not be split over the real numbers".into()))
}

/// An element x whose eigenvalues at all places are distinct: its minimal polynomial over Q, and its powers.
struct Separating {
    polynomial: Poly<Integer>,
    powers: Matrix<Integer>,
}

impl Separating {
    fn new(order: &Order, random: &mut Random, control: &Control) -> Result<Self> {
        let size = order.dimension() / order.degree;
        for attempt in 0..200 {
            control.check()?;
            let x: Vec<Integer> = (0..order.dimension()).map(|_| random.signed(2 + attempt).into()).collect();
            let powers = order.table.powers(&ZZ, &x, size);
            let relation = powers.to_rational().left_kernel(&QQ);
            let polynomial = Poly::new(&ZZ, Rational::primitive_part(relation.row(0)));
            if polynomial.degree() == Some(size) && polynomial.is_squarefree() {
                return Ok(Separating { polynomial, powers: powers.top_rows(size) });
            }
        }
        Err(Error::GaveUp("no random element of the algebra had distinct eigenvalues".into()))
    }

    /// A multiple of the projector on the eigenvalue `root`: the quotient of the polynomial by t − root, at x.
    fn projector(&self, k: &Balls, root: &Ball) -> Vec<Ball> {
        let mut quotient = vec![k.zero()];
        for c in self.polynomial.coefficients()[1..].iter().rev() {
            quotient.insert(0, &quotient[0] * root + k.integer(c));
        }
        self.powers.map(|c| k.integer(c)).combine_rows(k, &quotient[..self.powers.rows()])
    }
}

/// The order in balls, with random elements from which bases of its simple modules are made.
struct Embedding {
    k: Balls,
    precision: u32,
    table: Table<Ball>,
    traces: Vec<Ball>,
    trace_form: Matrix<Ball>,
    samples: [Matrix<Ball>; 2],
}

impl Embedding {
    fn new(order: &Order, precision: u32, random: &mut Random) -> Self {
        let k = Balls::new(precision);
        Embedding {
            k,
            precision,
            table: order.table.map(|c| k.integer(c)),
            traces: order.traces().iter().map(|c| k.integer(c)).collect(),
            trace_form: order.trace_form().map(|c| k.integer(c)),
            samples: [(); 2]
                .map(|()| Matrix::from_fn(order.degree, order.dimension(), |_, _| k.int(random.signed(99)))),
        }
    }

    /// The basis as rows of real numbers: the entries of its matrices at each place, one of each complex pair.
    fn lattice(&self, centre: &Centre, x: &Separating) -> Option<Matrix<Ball>> {
        let k = &self.k;
        let generator: Vec<Ball> = centre.generator.iter().map(|c| k.integer(c)).collect();
        let form = self.trace_form.mul_vector(k, &generator);
        let eigenspace = |root: &Ball| {
            let projector = x.projector(k, root);
            Some((k.div(&k.dot(&form, &projector), &k.dot(&self.traces, &projector))?, root.is_real(), projector))
        };
        let spaces: Vec<_> =
            x.polynomial.complex_roots(self.precision).iter().map(eigenspace).collect::<Option<_>>()?;
        let mut lattice = Matrix::zero(k, self.table.dimension(), 0);
        let places = centre.polynomial.complex_roots(self.precision);
        for place in places.iter().filter(|place| !place.im().is_negative()) {
            let is_here =
                |value: &Ball| value.overlaps(place) && places.iter().filter(|p| p.overlaps(value)).count() == 1;
            let (_, is_real, projector) = spaces.iter().find(|(value, ..)| is_here(value))?;
            let is_settled = *is_real || !place.is_real();
            let matrices =
                self.matrices(&if is_settled { projector.clone() } else { self.real_rank_one(projector)? })?;
            lattice = lattice.augment(&matrices.map(Ball::re));
            if !place.is_real() {
                lattice = lattice.augment(&matrices.map(Ball::im));
            }
        }
        (lattice.is_square() && lattice.entries().iter().all(Ball::is_finite)).then_some(lattice)
    }

    /// A real element of rank 1, from a complex projector e at a real place. The corner of e + ē is M₂(R), and in it
    /// w = e·y·ē + ē·y·e is antilinear for the complex structure, so w² is a positive scalar c. Take w² + √c·w.
    fn real_rank_one(&self, e: &[Ball]) -> Option<Vec<Ball>> {
        let (k, table) = (&self.k, &self.table);
        let conjugate: Vec<Ball> = e.iter().map(Ball::conj).collect();
        let half = table.mul(k, self.samples[1].row(0), &conjugate);
        let w: Vec<Ball> = table.mul(k, e, &half).iter().map(Ball::re).collect();
        let square = table.mul(k, &w, &w);
        let scalar = k.dot(&self.traces, &square).mul_2exp(-1);
        let root = scalar.is_positive().then(|| scalar.sqrt())?;
        Some(square.iter().zip(&w).map(|(a, b)| a + &root * b).collect())
    }

    /// The matrices of the basis on the module generated by e, of rank 1, as rows. With bases aⱼ·e of the module and
    /// e·bᵢ of its dual, they are P(1)⁻¹·P(x) for P(x) = (Trd(e·bᵢ·x·aⱼ·e)).
    fn matrices(&self, e: &[Ball]) -> Option<Matrix<Ball>> {
        let (k, table) = (&self.k, &self.table);
        let vectors = self.samples[0].mul(k, &table.right(k, e));
        let forms = self.samples[1].mul(k, &table.left(k, e)).mul(k, &self.trace_form);
        let dual = forms.mul(k, &vectors.transpose()).inverse(k)?.mul(k, &forms).transpose();
        let mut blocks = vectors.iter_rows().map(|v| table.right(k, v).mul(k, &dual));
        let first = blocks.next()?;
        Some(blocks.fold(first, |all, block| all.augment(&block)))
    }
}

/// The number of positive minus the number of negative eigenvalues of a symmetric matrix.
pub(super) fn signature(form: &Matrix<Integer>) -> i64 {
    signature_from_signs(
        &form.characteristic_polynomial(&ZZ).coefficients().iter().map(Integer::sign).collect::<Vec<_>>(),
    )
}

/// The signature from the signs of the coefficients of the characteristic polynomial, by Descartes's rule.
pub(super) fn signature_from_signs(signs: &[i32]) -> i64 {
    let changes = |unit: i32| {
        let signs = signs.iter().enumerate().map(|(i, sign)| sign * unit.pow(i as u32));
        let signs: Vec<i32> = signs.filter(|&sign| sign != 0).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count() as i64
    };
    changes(1) - changes(-1)
}
