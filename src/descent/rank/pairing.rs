//! The kernel of the Cassels–Tate pairing on the 2-Selmer group. It holds the image of every rational point.

use crate::Result;
use crate::algebra::FpMatrix;
use crate::descent::{Options, SelmerGroup};
use crate::model::cassels_tate;

/// A basis of the kernel.
pub(super) fn kernel(group: &SelmerGroup, options: &Options) -> Result<FpMatrix> {
    let (dimension, control) = (group.dimension(), options.control());
    let covering =
        |i, j| group.covering(&(0..dimension).map(|k| u8::from(k == i || k == j)).collect::<Vec<_>>(), options);
    let basis: Vec<_> = (0..dimension).map(|i| covering(i, i)).collect::<Result<_>>()?;
    // The pairing is alternating.
    let mut pairing = vec![vec![0; dimension]; dimension];
    for (i, j) in (0..dimension).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let sum = covering(i, j)?;
        pairing[i][j] = cassels_tate([basis[i].model(), basis[j].model(), sum.model()], &group.ramified, control)?;
        pairing[j][i] = pairing[i][j];
    }
    Ok(FpMatrix::new(2, dimension, pairing).left_kernel())
}
