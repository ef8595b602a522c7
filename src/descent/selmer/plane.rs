//! E\[p\] as the plane F_p², at each embedding of the base field in C, and its place among the complex embeddings of
//! the torsion fields.

use super::torsion_field::TorsionField;
use crate::Ball;
use crate::algebra::{Balls, Ring};
use crate::curve::{Curve, Point};
use crate::number_field::GlobalField;
use crate::unique::unique;

/// E\[p\] for odd p, as one sheet for each embedding s. The point aT₁ + bT₂ on it has the index a + pb + p²s.
///
/// On a real sheet T₁ is real and T₂ is imaginary. Conjugate sheets have conjugate bases.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub(crate) p: usize,
    /// The number of real sheets. They come first, and the others follow in conjugate pairs.
    pub(crate) real_sheets: usize,
    /// For each field, the index of the image of its point under each embedding.
    pub(crate) indices: Vec<Vec<usize>>,
    /// For each sheet, the field and embedding that give T₁, and those that give T₂, or Q with T₂ = Q − Q̄ if it is real.
    sources: Vec<[Source; 2]>,
}

type Source = (usize, usize);

impl Plane {
    /// The labelling, unless the precision is too low to tell the points apart.
    pub(crate) fn new<K: GlobalField>(
        curve: &Curve<K>,
        p: usize,
        fields: &[TorsionField<K>],
        precision: u32,
    ) -> Option<Self> {
        let points: Vec<_> = fields.iter().map(|field| field.complex_points(precision)).collect();
        let indices = points.iter().map(|images| vec![0; images.len()]).collect();
        let mut plane = Plane { p, real_sheets: curve.ring().signature().0, indices, sources: Vec::new() };
        for (sheet, curve) in complex_curves(curve, precision).iter().enumerate() {
            let all = fields.iter().enumerate().flat_map(|(f, field)| (0..field.degree()).map(move |j| (f, j)));
            let above: Vec<Source> = all.filter(|&(f, j)| fields[f].extension.places()[j] == sheet).collect();
            let multiples =
                |point: &Point<Ball>| -> Vec<_> { (0..p as i64).map(|m| curve.multiple(m, point)).collect() };
            let first_complex = |f: usize| fields[f].real_embeddings();
            plane.sources.push(match sheet.checked_sub(plane.real_sheets) {
                None => {
                    let find = |real: bool| above.iter().copied().find(|&(f, j)| (j < first_complex(f)) == real);
                    [find(true)?, find(false)?]
                }
                Some(offset) if offset % 2 == 0 => {
                    let line = multiples(&points[above[0].0][above[0].1]);
                    let is_outside = |x: &Ball| line.iter().filter_map(Point::xy).all(|(other, _)| !other.overlaps(x));
                    [above[0], *above.iter().find(|&&(f, j)| points[f][j].xy().is_some_and(|(x, _)| is_outside(x)))?]
                }
                Some(_) => plane.sources[sheet - 1].map(|(f, j)| (f, first_complex(f) + ((j - first_complex(f)) ^ 1))),
            });
            let basis = plane.basis_from(sheet, curve, plane.sources[sheet].map(|(f, j)| points[f][j].clone()));
            let [along, across] = basis.each_ref().map(multiples);
            let grid: Vec<_> = (1..p * p).map(|t| curve.add(&along[t % p], &across[t / p])).collect();
            let grid: Vec<_> = grid.iter().map(Point::xy).collect::<Option<_>>()?;
            for (f, j) in above {
                let (x, y) = points[f][j].xy()?;
                let index = unique((1..p * p).filter(|t| grid[t - 1].0.overlaps(x) && grid[t - 1].1.overlaps(y)))?;
                plane.indices[f][j] = sheet * p * p + index;
            }
        }
        Some(plane)
    }

    /// T₁ and T₂ on one sheet, at the precision of its curve.
    pub(crate) fn basis_on<K: GlobalField>(
        &self,
        sheet: usize,
        curve: &Curve<Balls>,
        fields: &[TorsionField<K>],
    ) -> [Point<Ball>; 2] {
        let precision = curve.ring().zero().precision();
        self.basis_from(
            sheet,
            curve,
            self.sources[sheet].map(|(f, j)| fields[f].complex_points(precision).swap_remove(j)),
        )
    }

    fn basis_from(&self, sheet: usize, curve: &Curve<Balls>, [first, other]: [Point<Ball>; 2]) -> [Point<Ball>; 2] {
        [first, if sheet < self.real_sheets { curve.add(&other, &curve.neg(&other.map(Ball::conj))) } else { other }]
    }

    /// The number of sheets.
    pub(crate) fn sheets(&self) -> usize {
        self.sources.len()
    }

    /// The number of points on all sheets.
    pub(crate) fn len(&self) -> usize {
        self.sheets() * self.p * self.p
    }

    /// The sheet of a point.
    pub(crate) fn sheet(&self, t: usize) -> usize {
        t / (self.p * self.p)
    }

    /// The index of m·S + n·T, for points on one sheet.
    pub(crate) fn combine(&self, m: usize, s: usize, n: usize, t: usize) -> usize {
        let p = self.p;
        (m * s + n * t) % p + p * ((m * (s / p) + n * (t / p)) % p) + p * p * self.sheet(s)
    }

    /// The index of m·T.
    pub(crate) fn multiple(&self, m: usize, t: usize) -> usize {
        self.combine(m, t, 0, t)
    }

    /// The function on E\[p\] with these values at the multiple m·T of the point of one field, and 0 elsewhere.
    pub(crate) fn spread(&self, field: usize, m: u8, values: impl IntoIterator<Item = Ball>) -> Vec<Ball> {
        let mut function = vec![Ball::zero(2); self.len()];
        self.indices[field].iter().zip(values).for_each(|(&t, value)| function[self.multiple(m.into(), t)] = value);
        function
    }

    /// The function with these values at the origins of the sheets, and 0 elsewhere.
    pub(crate) fn at_origins(&self, values: &[Ball]) -> Vec<Ball> {
        let mut function = vec![Ball::zero(2); self.len()];
        function.iter_mut().step_by(self.p * self.p).zip(values).for_each(|(entry, value)| entry.clone_from(value));
        function
    }
}

/// The curve over C, at each embedding of its field.
pub(crate) fn complex_curves<K: GlobalField>(curve: &Curve<K>, precision: u32) -> Vec<Curve<Balls>> {
    let k = curve.ring();
    let at = |sheet| curve.base_change(Balls::new(precision), |a| k.conjugates(a, precision).swap_remove(sheet));
    (0..k.degree()).map(at).collect()
}
