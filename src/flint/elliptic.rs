//! What the arithmetic of curves needs from FLINT beyond the basic types.

use super::{Ball, Integer};
use flint_sys::acb::acb_set;
use flint_sys::arb::arb_add_error;

impl Ball {
    /// The ball with |`error`| added to the radius of its real part.
    pub(crate) fn widen(&self, error: &Integer) -> Ball {
        let error = Ball::from_integer(error, self.precision());
        // SAFETY: all three balls are initialised, and the result is distinct from the others.
        Ball::build(self.precision(), |r, _| unsafe {
            acb_set(r, self.as_ptr());
            arb_add_error(&raw mut (*r).real, &raw const (*error.as_ptr()).real);
        })
    }
}
