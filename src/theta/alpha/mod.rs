//! From α to ρ: the classes with a given image under w₁ [CFOSS I, Lemma 3.8].

mod confirm;
pub(super) mod finite;
mod lifting;
mod rational;
pub(super) mod triples;

use super::class::Class;
use super::etale::{Element, EtaleAlgebra};
use crate::algebra::{Field, Rationals};
use crate::{Control, Error, Result};
use confirm::not_in_image;
use std::any::Any;

impl<F: Field + 'static> Class<F> {
    /// A class whose ρ has κ(ρ) = α exactly. The error is [`Error::NotInH`] if α is not in the image of w₁.
    ///
    /// The class is unique if n is a prime or K is finite. Otherwise see [`all_from_alpha`](Self::all_from_alpha).
    pub fn from_alpha(r: &EtaleAlgebra<F>, alpha: &[F::Element], control: &Control) -> Result<Self> {
        let alpha = checked_unit(r, alpha)?;
        let class = if r.field().order().is_some() {
            finite::class(r, &alpha, control)?
        } else if let Some(class) = guess_over_q(r, &alpha, control)? {
            Some(class)
        } else {
            triples::classes(r, &alpha, 1, control)?.pop()
        };
        class.ok_or_else(not_in_image)
    }

    /// The fibre of w₁ above α, with each class once. It is empty if α is not in the image, and for α = 1 the kernel.
    pub fn all_from_alpha(r: &EtaleAlgebra<F>, alpha: &[F::Element], control: &Control) -> Result<Vec<Self>> {
        if r.field().order().is_none() && (2..r.n()).any(|d| r.n().is_multiple_of(d)) {
            return triples::classes(r, &checked_unit(r, alpha)?, usize::MAX, control);
        }
        match Class::from_alpha(r, alpha, control) {
            Err(Error::NotInH(_)) => Ok(Vec::new()),
            result => Ok(vec![result?]),
        }
    }
}

fn checked_unit<F: Field>(r: &EtaleAlgebra<F>, alpha: &[F::Element]) -> Result<Element<F>> {
    let alpha = r.checked(alpha)?;
    r.inverse(&alpha, "alpha").map(|_| alpha)
}

/// The quick route that exists if the field is Q.
fn guess_over_q<F: Field + 'static>(
    r: &EtaleAlgebra<F>,
    alpha: &Element<F>,
    control: &Control,
) -> Result<Option<Class<F>>> {
    let over_q = (r as &dyn Any).downcast_ref::<EtaleAlgebra<Rationals>>().zip((alpha as &dyn Any).downcast_ref());
    let Some((r, alpha)) = over_q else { return Ok(None) };
    Ok(rational::guess(r, alpha, control)?.and_then(|class| (&class as &dyn Any).downcast_ref().cloned()))
}
