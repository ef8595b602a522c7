//! The rank over Q(√d) of a curve that comes from Q is its rank over Q plus that of its twist by d.
//!
//! Up to a subgroup of exponent 2, the points are the sums of one that conjugation fixes and one that it negates.

use crate::algebra::{QQ, Rationals, Ring};
use crate::curve::Curve;
use crate::descent::rank::method::{Bound, Method};
use crate::descent::rank::state::State;
use crate::descent::rank::{RankBounds, rank_from};
use crate::number_field::{Arithmetic, BaseField, FieldElement};
use crate::{Error, Rational, Result};

/// Both curves are first tried with the effort divided by this, so that a hard one does not keep the other waiting.
const FIRST_TRY: u64 = 100;

/// The two curves over Q that become isomorphic to this one over a quadratic field, if there are any.
///
/// The curve comes from Q exactly if the scaling v that takes it to its conjugate has norm 1. Then v = t/t̄ by Hilbert's
/// Theorem 90, and scaling by t makes the invariants rational.
fn forms_over_q(curve: &Curve<BaseField>) -> Result<Option<[Curve<Rationals>; 2]>> {
    let k = curve.ring();
    let conjugate = |a: &FieldElement| k.sub(&k.embed(&k.trace(a)), a);
    let scaling = curve.base_change(k.clone(), conjugate).isomorphism_to(curve).map(|map| map.u);
    let Some(v) = scaling.filter(|v| k.norm(v) == Rational::ONE) else { return Ok(None) };
    let (root, (c4, c6)) = (k.sub(&k.generator(), &conjugate(&k.generator())), curve.c_invariants());
    let t = Some(k.add(&k.one(), &v)).filter(|t| !k.is_zero(t)).unwrap_or_else(|| root.clone());
    let scaled = |t: &FieldElement| {
        let coefficient = |c, weight, factor| k.to_rational(&k.mul(c, &k.pow(t, weight))).map(|c| c * factor);
        let short = coefficient(&c4, 4, -27).zip(coefficient(&c6, 6, -54));
        let (a4, a6) = short.ok_or_else(|| Error::internal("a curve that is its own conjugate does not descend"))?;
        Curve::new(QQ, [Rational::ZERO, Rational::ZERO, Rational::ZERO, a4, a6])
    };
    Ok(Some([scaled(&t)?, scaled(&k.mul(&t, &root))?]))
}

/// Bounds the rank through Q and adds the points, if the member comes from there and no other has been used.
pub(super) fn run(state: &mut State<BaseField>, member: usize) -> Result<()> {
    let curve = state.class.model(member).curve().clone();
    let (k, choices) = (curve.ring(), state.choices);
    if k.degree() != 2 || state.bounds.iter().any(|bound| bound.method == Method::Twist) {
        return Ok(());
    }
    let Some(forms) = forms_over_q(&curve)? else { return Ok(()) };
    let mut parts = [RankBounds::default(), RankBounds::default()];
    for bound in [choices.bound() / FIRST_TRY, choices.bound()] {
        for (form, part) in forms.iter().zip(&mut parts).filter(|(_, part)| !part.is_settled()) {
            *part = rank_from(form, &part.points, &choices.with_bound(bound), state.options, |_| {})?;
            let map = form.base_change(k.clone(), |a| k.embed(a)).isomorphism_to(&curve);
            let images = part.points.iter().map(|point| map.as_ref()?.image(k, &point.map(|a| k.embed(a))));
            let images: Option<Vec<_>> = images.collect();
            state.add_points(member, &images.ok_or_else(|| Error::internal("a twist is another curve"))?)?;
            state.options.control().check()?;
        }
        if let Some((first, second)) = parts[0].upper.zip(parts[1].upper) {
            let assumptions = parts[0].assumptions.and(parts[1].assumptions);
            state.bounds.push(Bound { method: Method::Twist, member, rank: first + second, assumptions });
        }
    }
    state.saturate_at_small_primes()
}
