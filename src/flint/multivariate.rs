//! Factoring polynomials over Z in several variables.

use super::Integer;
use flint_sys::fmpz_mpoly::*;
use flint_sys::fmpz_mpoly_factor::{fmpz_mpoly_factor, fmpz_mpoly_factor_clear, fmpz_mpoly_factor_init};
use flint_sys::mpoly_types::ordering_t_ORD_LEX;
use std::mem::MaybeUninit;

/// A polynomial as its terms: the exponents of a monomial, and a coefficient.
pub(crate) type Terms = Vec<(Vec<u8>, Integer)>;

/// The irreducible factors of positive degree with their multiplicities, each primitive and with a positive leading
/// coefficient. `None` if the polynomial is zero or has no variable, or if FLINT fails.
pub(crate) fn irreducible_factors(polynomial: &Terms) -> Option<Vec<(Terms, u32)>> {
    let variables = polynomial.first().map(|(monomial, _)| monomial.len()).filter(|&count| count > 0)?;
    assert!(polynomial.iter().all(|(monomial, _)| monomial.len() == variables), "the monomials differ in length");
    let (mut context, mut raw, mut list) = (MaybeUninit::uninit(), MaybeUninit::uninit(), MaybeUninit::uninit());
    let (context, raw, list) = (context.as_mut_ptr(), raw.as_mut_ptr(), list.as_mut_ptr());
    // SAFETY: each object is initialised before use and cleared once. Every vector of exponents has one word for each
    // variable, and the polynomial is made canonical. The list is read only after success, within its length; its
    // exponents are at most those of the input.
    unsafe {
        fmpz_mpoly_ctx_init(context, variables as i64, ordering_t_ORD_LEX);
        fmpz_mpoly_init(raw, context);
        fmpz_mpoly_factor_init(list, context);
        for (monomial, c) in polynomial {
            let exponents: Vec<u64> = monomial.iter().map(|&e| e.into()).collect();
            fmpz_mpoly_push_term_fmpz_ui(raw, c.as_ptr(), exponents.as_ptr(), context);
        }
        fmpz_mpoly_sort_terms(raw, context);
        fmpz_mpoly_combine_like_terms(raw, context);
        let factor = |i: usize| {
            let base = (*list).poly.add(i);
            let term = |j| {
                let mut exponents = vec![0; variables];
                fmpz_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), base, j, context);
                let coefficient = Integer::build(|c| fmpz_mpoly_get_term_coeff_fmpz(c, base, j, context));
                (exponents.into_iter().map(|e| e as u8).collect(), coefficient)
            };
            let multiplicity = (*(*list).exp.add(i).cast::<Integer>()).to_u64()?;
            Some(((0..(*base).length).map(term).collect(), multiplicity as u32))
        };
        let is_factored = (*raw).length > 0 && fmpz_mpoly_factor(list, raw, context) != 0;
        let factors = if is_factored { (0..(*list).num as usize).map(factor).collect() } else { None };
        fmpz_mpoly_factor_clear(list, context);
        fmpz_mpoly_clear(raw, context);
        fmpz_mpoly_ctx_clear(context);
        factors
    }
}
