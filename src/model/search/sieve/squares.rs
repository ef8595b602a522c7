//! The pairs (x, z) at which a quartic is a square modulo a power of a small prime.

use crate::flint::word::WordModulus;

/// A modulus that takes fewer bits than this is useless.
pub(in crate::model::search) const LEAST_GAIN: f64 = 0.2;

/// The primitive pairs at which g is a square.
pub(in crate::model::search) struct Squares {
    pub(in crate::model::search) modulus: WordModulus,
    /// Whether g(t, 1) is a square, and whether g(1, t) is, where p divides t.
    finite: Vec<bool>,
    infinite: Vec<bool>,
    /// The inverse of each residue, or 0.
    inverses: Vec<u32>,
    /// The bits that the modulus takes from the number of x, for a z that allows any.
    pub(in crate::model::search) gain: f64,
    /// Whether it allows no x when p divides z.
    pub(in crate::model::search) forbids_multiples: bool,
}

impl Squares {
    /// For the quartic with these residues, modulo a power of p below 2¹².
    pub(in crate::model::search) fn new(g: [u64; 5], p: u32, modulus: WordModulus) -> Self {
        let q = modulus.get();
        let (mut is_square, mut inverses) = (vec![false; q as usize], vec![0; q as usize]);
        for a in 0..=q / 2 {
            is_square[modulus.mul(a, a) as usize] = true;
            if a % p != 0 {
                let inverse = modulus.invert(a);
                (inverses[a as usize], inverses[(q - a) as usize]) = (inverse, q - inverse);
            }
        }
        let takes_square = |[a, b, c, d, e]: [u64; 5], t: u64| {
            is_square[modulus.reduce((((a * t + b) * t + c) * t + d) * t + e) as usize]
        };
        let reversed = [g[4], g[3], g[2], g[1], g[0]];
        let finite: Vec<bool> = (0..q).map(|t| takes_square(g, t.into())).collect();
        let infinite: Vec<bool> =
            (0..q).map(|t| inverses[t as usize] == 0 && takes_square(reversed, t.into())).collect();
        let [near, far] = [&finite, &infinite].map(|list| list.iter().filter(|&&bit| bit).count() as f64);
        let live = f64::from(q) * if far > 0.0 { f64::from(p) / f64::from(p - 1) } else { 1.0 };
        let gain = (live / (near + far).max(0.5)).log2();
        Squares { modulus, finite, infinite, inverses, gain, forbids_multiples: far == 0.0 }
    }

    /// The residue of a number below 2³¹ in size.
    #[inline(always)]
    pub(in crate::model::search) fn residue(&self, a: i64) -> u32 {
        self.modulus.reduce((u64::from(self.modulus.get()) << 31).wrapping_add_signed(a))
    }

    #[inline(always)]
    pub(in crate::model::search) fn is_unit(&self, a: u32) -> bool {
        self.inverses[a as usize] != 0
    }

    /// Whether these residues are allowed.
    #[inline(always)]
    pub(in crate::model::search) fn allows(&self, x: u32, z: u32) -> bool {
        match self.inverses[z as usize] {
            0 => self.is_unit(x) && self.infinite[self.modulus.mul(z, self.inverses[x as usize]) as usize],
            inverse => self.finite[self.modulus.mul(x, inverse) as usize],
        }
    }
}
