//! The local height at a finite place, where it is not log max(1, |x|): it then depends on the component of the
//! special fibre that the point meets [CPS, Proposition 5].

use crate::curve::{Curve, Isomorphism, Kodaira, LocalData, MinimalModel, Point};
use crate::number_field::GlobalField;
use crate::{Control, Rational, Result};
use std::cell::OnceCell;

/// A prime with several rational components, or at which the equation is not minimal.
#[derive(Clone, Debug)]
pub(super) struct BadPlace<K: GlobalField> {
    pub(super) prime: K::Prime,
    pub(super) data: Option<LocalData<K::Prime>>,
    /// If the equation is not minimal here: one that is, the map to it, and a twelfth of the excess.
    minimal: Option<(Curve<K>, Isomorphism<K::Element>, u32)>,
}

/// The component that a point meets.
pub(super) struct Component {
    /// The multiple of the logarithm of the norm by which the local height is below log max(1, |x|).
    pub(super) correction: Rational,
    /// In a cyclic group of geometric components, the lesser of its number and that of its negative. In (Z/2)², 0 for
    /// the component of the origin only.
    pub(super) distance: u32,
}

impl<K: GlobalField> BadPlace<K> {
    pub(super) fn all(model: &MinimalModel<K>) -> Result<Vec<Self>> {
        let several = model.local_data().iter().filter(|at| at.tamagawa_number > 1);
        let mut places: Vec<_> =
            several.map(|at| BadPlace { prime: at.prime.clone(), data: Some(at.clone()), minimal: None }).collect();
        for (prime, level) in model.excess() {
            let map = model.local_isomorphism(prime, &Control::new())?;
            let minimal = model.curve().transform(&map).map(|curve| (curve, map, *level));
            match places.iter_mut().find(|place| place.prime == *prime) {
                Some(place) => place.minimal = minimal,
                None => places.push(BadPlace { prime: prime.clone(), data: None, minimal }),
            }
        }
        Ok(places)
    }

    /// The correction on the component of the origin is at most this.
    pub(super) fn excess_correction(&self) -> Rational {
        self.minimal.as_ref().map_or(0, |(.., level)| 2 * level).into()
    }

    pub(super) fn component(&self, point: &Contact<K>) -> Component {
        let on = |point: &Contact<K>| self.data.as_ref().map_or(IDENTITY, |at| point.component(at));
        let Some((curve, map, level)) = &self.minimal else { return on(point) };
        let moved = map.image(curve.ring(), &Point::new(point.x.clone(), point.y.clone()));
        let (x, y) = moved.as_ref().and_then(Point::xy).expect("an isomorphism keeps a point finite");
        // The local heights of the two equations differ by a constant [CPS, Lemma 4].
        let pole = |x| (-curve.ring().valuation(x, &self.prime).unwrap_or(0)).max(0);
        let Component { correction, distance } = on(&Contact::new(curve, x, y));
        Component { correction: correction + (pole(point.x) - pole(x) + 2 * i64::from(*level)), distance }
    }
}

const IDENTITY: Component = Component { correction: Rational::ZERO, distance: 0 };

/// A point, with the values whose valuations tell how closely it meets the singular point.
pub(super) struct Contact<'a, K: GlobalField> {
    curve: &'a Curve<K>,
    x: &'a K::Element,
    y: &'a K::Element,
    /// The derivative of the equation by y.
    pub(super) eta: K::Element,
    /// That by x, and ψ₃. Most points need neither.
    slope: OnceCell<K::Element>,
    psi3: OnceCell<K::Element>,
}

impl<'a, K: GlobalField> Contact<'a, K> {
    pub(super) fn new(curve: &'a Curve<K>, x: &'a K::Element, y: &'a K::Element) -> Self {
        let [a1, _, a3, ..] = curve.a_invariants();
        let eta = curve.ring().combine(&[(2, &[y]), (1, &[a1, x]), (1, &[a3])]);
        Contact { curve, x, y, eta, slope: OnceCell::new(), psi3: OnceCell::new() }
    }

    /// The component at a prime where the equation is minimal.
    fn component(&self, at: &LocalData<K::Prime>) -> Component {
        let (k, [a1, a2, _, a4, _], x) = (self.curve.ring(), self.curve.a_invariants(), self.x);
        let valuation = |a: &K::Element| k.valuation(a, &at.prime).unwrap_or(i64::from(u32::MAX));
        let slope = || k.combine(&[(3, &[x, x]), (2, &[a2, x]), (1, &[a4]), (-1, &[a1, self.y])]);
        let eta = valuation(&self.eta);
        if eta <= 0 || valuation(self.slope.get_or_init(slope)) <= 0 {
            return IDENTITY;
        }
        let psi3 = || {
            let [b2, b4, b6, b8] = self.curve.b_invariants();
            [b2, k.times(3, &b4), k.times(3, &b6), b8].iter().fold(k.int(3), |value, c| k.add(&k.mul(&value, x), c))
        };
        match at.kodaira {
            Kodaira::I(n) => {
                let (n, i) = (i64::from(n), eta.min((n / 2).into()));
                Component { correction: Rational::new(i * (n - i), n), distance: i as u32 }
            }
            Kodaira::IStar(1..) if valuation(self.psi3.get_or_init(psi3)) > 4 => {
                Component { correction: largest_correction(at), distance: 1 }
            }
            Kodaira::IStar(_) => Component { correction: Rational::ONE, distance: 2 },
            _ => Component { correction: largest_correction(at), distance: 1 },
        }
    }
}

/// The largest correction at a prime where the equation is minimal [CPS, Table 1].
pub(super) fn largest_correction<P>(at: &LocalData<P>) -> Rational {
    match (at.kodaira, at.tamagawa_number) {
        (_, 1) | (Kodaira::II | Kodaira::IIStar, _) => Rational::ZERO,
        (Kodaira::I(n), _) => Rational::new(u64::from(n / 2) * u64::from(n.div_ceil(2)), n),
        (Kodaira::III, _) => Rational::new(1, 2),
        (Kodaira::IV, _) => Rational::new(2, 3),
        (Kodaira::IStar(_), 2) => Rational::ONE,
        (Kodaira::IStar(n), _) => Rational::new(n + 4, 4),
        (Kodaira::IVStar, _) => Rational::new(4, 3),
        (Kodaira::IIIStar, _) => Rational::new(3, 2),
    }
}

impl<K: GlobalField> MinimalModel<K> {
    /// The multiple of the logarithm of the norm by which the local height of (x, y) is below log max(1, |x|), at a
    /// prime where the equation is minimal.
    pub(crate) fn correction(&self, at: &LocalData<K::Prime>, x: &K::Element, y: &K::Element) -> Rational {
        Contact::new(self.curve(), x, y).component(at).correction
    }
}
