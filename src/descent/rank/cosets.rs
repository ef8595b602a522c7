//! Which coverings to search: the elements of a Selmer group outside the image of the known points.

use crate::algebra::FpMatrix;
use crate::descent::Elements;
use crate::{Error, Result};
use std::rc::Rc;

/// The name of a covering: its coordinates in each of the groups that it comes from.
pub(super) type Key = Vec<Vec<u8>>;

/// A list of keys, which is mostly too long to write out.
#[derive(Clone)]
pub(super) struct Keys {
    pub(super) count: f64,
    list: Rc<dyn Fn() -> Box<dyn Iterator<Item = Key>>>,
}

impl Keys {
    pub(super) fn new<I: Iterator<Item = Vec<u8>> + 'static>(count: f64, list: impl Fn() -> I + 'static) -> Self {
        Keys { count, list: Rc::new(move || Box::new(list().map(|element| vec![element]))) }
    }

    pub(super) fn iter(&self) -> Box<dyn Iterator<Item = Key>> {
        (self.list)()
    }

    /// Each of these keys followed by each of the others, which run fastest.
    pub(super) fn times(self, others: Keys) -> Self {
        self.each_with(others.count, move |_| others.iter().flatten())
    }

    /// Each of these keys followed by each of the `count` elements that its first element gives.
    pub(super) fn each_with<I: Iterator<Item = Vec<u8>> + 'static>(
        self,
        count: f64,
        more: impl Fn(&[u8]) -> I + 'static,
    ) -> Self {
        let (count, more) = (self.count * count, Rc::new(more));
        let list = move || -> Box<dyn Iterator<Item = Key>> {
            let more = more.clone();
            let extend = move |key: Key| more(&key[0]).map(move |last| [key.clone(), vec![last]].concat());
            Box::new(self.iter().take(if count == 0.0 { 0 } else { usize::MAX }).flat_map(extend))
        };
        Keys { count, list: Rc::new(list) }
    }
}

/// The images in a Selmer group of the torsion and of a basis of the known points, with their heights.
pub(super) struct Images {
    pub(super) p: u8,
    pub(super) elements: FpMatrix,
    pub(super) heights: Vec<f64>,
}

impl Images {
    /// The coordinates on a basis of a subgroup: first of the small points, and then of the large ones.
    ///
    /// A point of height h is small if to add it gains less than to search n times as many coverings. Its multiples
    /// add n²h/12 to the least height in a coset on average, and the time grows like exp(height / n(n − 1)).
    fn split(&self, subgroup: &FpMatrix, n: u32) -> Result<[FpMatrix; 2]> {
        let limit = 12.0 * f64::from(n - 1) / f64::from(n) * f64::from(n).ln();
        let mut parts = [(); 2].map(|()| FpMatrix::new(self.p, subgroup.rows(), []));
        for (element, &height) in self.elements.iter_rows().zip(&self.heights) {
            let outside = || Error::internal("a point is outside the kernel of the pairing");
            parts[usize::from(height > limit)].push_row(subgroup.solve_left(element).ok_or_else(outside)?);
        }
        Ok(parts)
    }

    /// One of each pair ± of the elements of a subgroup outside these images, modulo those that are small for
    /// n-coverings. Each coset of all the images comes once at first.
    pub(super) fn outside(&self, subgroup: &FpMatrix, n: u32) -> Result<Keys> {
        let (p, [small, all_large], subgroup) = (self.p, self.split(subgroup, n)?, subgroup.clone());
        let (large, image) = (small.complement(&all_large), small.stack(&all_large));
        let (cosets, shifts) = (Elements::new(p, &image), large.mul(&subgroup));
        let count = cosets.total().to_f64() * f64::from(p).powi(large.rows() as i32);
        Ok(Keys::new(count, move || {
            let (cosets, subgroup) = (cosets.clone(), subgroup.clone());
            span(p, &shifts).take(if count == 0.0 { 0 } else { usize::MAX }).flat_map(move |shift| {
                let subgroup = subgroup.clone();
                cosets.clone().map(move |coset| add(p, &subgroup.combine_rows(&coset), &shift))
            })
        }))
    }

    /// The images of the points that are small for n-coverings.
    pub(super) fn small(&self, n: u32) -> Result<FpMatrix> {
        let [small, _] = self.split(&FpMatrix::identity(self.p, self.elements.columns()), n)?;
        Ok(small)
    }
}

pub(super) fn add(p: u8, a: &[u8], b: &[u8]) -> Vec<u8> {
    a.iter().zip(b).map(|(a, b)| (a + b) % p).collect()
}

/// All combinations of independent rows, starting with 0.
pub(super) fn span(p: u8, rows: &FpMatrix) -> impl Iterator<Item = Vec<u8>> + use<> {
    let (rows, zero) = (rows.clone(), vec![0; rows.columns()]);
    let pairs = Elements::new(p, &FpMatrix::new(p, rows.rows(), [])).map(move |c| rows.combine_rows(&c));
    let both = move |v: Vec<u8>| [v.iter().map(|e| (p - e) % p).collect(), v].into_iter().skip((p == 2).into());
    std::iter::once(zero).chain(pairs.flat_map(both))
}
