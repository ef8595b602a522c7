//! The rational points in a fibre of the covering map π from a model of degree n to its Jacobian E, found exactly.
//!
//! A hyperplane section gives a point B over a field L of degree at most n, and with it an isomorphism φ to E for which
//! π(P) = π(B) ± nφ(P). So the fibre above R comes from dividing R − π(B) by n in E(L).

use super::birational::Birational;
use super::section::Section;
use super::series::{chart, rescaled};
use crate::algebra::{Field, Poly, QQ, Random, Rationals, Ring};
use crate::curve::{Curve, Point};
use crate::model::Model;
use crate::number_field::{FieldElement, NumberField};
use crate::{Control, Error, Rational, Result};

/// The most hyperplanes that are tried. Nearly all will do.
const ATTEMPTS: u32 = 200;

pub(super) struct Fibres {
    isomorphism: Birational<NumberField>,
    /// −π(B).
    offset: Point<FieldElement>,
}

impl Fibres {
    /// Those of the map from a smooth model to `jacobian`, which has its invariants.
    pub(super) fn new(model: &Model<Rationals>, jacobian: &Curve<Rationals>, control: &Control) -> Result<Self> {
        let mut random = Random::new(13);
        for attempt in 0..ATTEMPTS {
            control.check()?;
            let Some(section) = Section::random(model, 1 + attempt / 8, &mut random) else { continue };
            let l = NumberField::of_irreducible(&QQ.factor(&section.polynomial)?[0].0);
            let embed = |a: &Rational| l.embed(a);
            let (model, curve) = (model.map(l.clone(), embed), jacobian.base_change(l.clone(), embed));
            // With more automorphisms than ±1, the formula for π would need one of them.
            if model.scalings_to(&curve)?.len() == 2 {
                let base = section.point(&l, embed, &l.generator());
                let offset = curve.neg(&model.map_point(&curve, &base)?);
                return Ok(Fibres { isomorphism: Birational::new(&model, &base, &curve)?, offset });
            }
        }
        Err(Error::GaveUp("no hyperplane section of the model is general enough".into()))
    }

    /// A rational point of the model, if there is one above `point`.
    pub(super) fn lift(&self, point: &Point<Rational>, control: &Control) -> Result<Option<Vec<Rational>>> {
        let (model, curve) = (&self.isomorphism.model, &self.isomorphism.curve);
        let l = curve.ring();
        let mut parts = vec![curve.add(&point.map(|a| l.embed(a)), &self.offset)];
        for m in if model.degree() == 4 { vec![2, 2] } else { vec![model.degree() as u8] } {
            control.check()?;
            parts = parts.iter().map(|part| divided(curve, part, m)).collect::<Result<Vec<_>>>()?.concat();
        }
        for part in parts.iter().flat_map(|part| [part.clone(), curve.neg(part)]) {
            control.check()?;
            let lift = self.isomorphism.to_model(&part)?;
            let scale = l.invert(&lift[chart(model, &lift)?]).ok_or_else(|| Error::internal("a chart is zero"))?;
            let rational =
                |a: &FieldElement| Some(l.to_poly(a)).filter(|a| a.degree() < Some(1)).map(|a| a.coefficient(&QQ, 0));
            if let Some(lift) = rescaled(model, &lift, &scale).iter().map(rational).collect() {
                return Ok(Some(lift));
            }
        }
        Ok(None)
    }
}

/// The points whose multiple by m is ±`point`, one of each pair ±.
fn divided<F: Field>(curve: &Curve<F>, point: &Point<F::Element>, m: u8) -> Result<Vec<Point<F::Element>>> {
    let (k, [a1, a2, a3, a4, a6]) = (curve.ring(), curve.a_invariants());
    let mut parts: Vec<_> = point.is_origin().then(Point::origin).into_iter().collect();
    for x in &k.roots_of(&curve.division_equation(point, m))? {
        let constant = k.combine(&[(-1, &[x, x, x]), (-1, &[a2, x, x]), (-1, &[a4, x]), (-1, &[a6])]);
        let ordinates = k.roots_of(&Poly::new(k, vec![constant, k.add(&k.mul(a1, x), a3), k.one()]))?;
        parts.extend(ordinates.into_iter().next().map(|y| Point::new(x.clone(), y)));
    }
    Ok(parts)
}
