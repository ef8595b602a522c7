//! The Cassels–Tate pairing on a 2-Selmer group over a number field, from the quartics of its elements.

use crate::algebra::FpMatrix;
use crate::descent::selmer::elements::check_element;
use crate::descent::{Options, SelmerGroup};
use crate::model::FieldQuartic;
use crate::number_field::BaseField;
use crate::{Control, Error, Result};

impl SelmerGroup<BaseField> {
    /// The pairing of two elements of a 2-Selmer group over a number field, as 0 or 1.
    pub fn pairing(&self, first: &[u8], second: &[u8], options: &Options) -> Result<u8> {
        [first, second].into_iter().try_for_each(|element| check_element(element, self.p, self.dimension()))?;
        let sum: Vec<u8> = first.iter().zip(second).map(|(a, b)| a ^ b).collect();
        let [first, second, sum] = [first, second, &sum].map(|element| self.quartic(element, options));
        first?.pair(&second?, &sum?, options.control())
    }

    /// The matrix of the pairing on these elements of the basis. It is alternating.
    pub(crate) fn pairing_matrix(&self, indices: &[usize], options: &Options) -> Result<FpMatrix> {
        let (n, control) = (indices.len(), options.control());
        let quartic = |chosen: [usize; 2], control: &Control| {
            let element: Vec<u8> = (0..self.dimension()).map(|i| chosen.contains(&i).into()).collect();
            self.quartic(&element, &options.clone().with_control(control.clone()))
        };
        let pairs: Vec<(usize, usize)> = (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).collect();
        let mut rows = vec![vec![0; n]; n];
        if !pairs.is_empty() {
            control.report("Cassels-Tate pairing", 0, 0)?;
            let basis = control.parallel_map(indices, |&i, control| quartic([i, i], control))?;
            let values = control.parallel_map(&pairs, |&(i, j), control| {
                basis[i].pair(&basis[j], &quartic([indices[i], indices[j]], control)?, control)
            })?;
            pairs.into_iter().zip(values).for_each(|((i, j), value)| (rows[i][j], rows[j][i]) = (value, value));
        }
        Ok(FpMatrix::new(2, n, rows))
    }

    /// A basis of the kernel of the pairing, which is the image of Sel₄. `known` are images of points.
    pub(crate) fn pairing_kernel(&self, known: &FpMatrix, options: &Options) -> Result<FpMatrix> {
        let (n, mut kernel) = (self.dimension(), known.clone());
        for point in if self.torsion_dimension() == 0 { &[] } else { self.minimal.torsion_points()? } {
            kernel.push_row(self.image_of(&self.minimal.to_given(point))?);
        }
        let pivots = kernel.echelon_form().1;
        let free: Vec<usize> = (0..n).filter(|i| !pivots.contains(i)).collect();
        let units = FpMatrix::new(2, n, free.iter().map(|&i| (0..n).map(|j| (i == j).into()).collect()));
        for row in self.pairing_matrix(&free, options)?.left_kernel().mul(&units).iter_rows() {
            kernel.push_row(row.to_vec());
        }
        Ok(kernel.echelon_form().0)
    }

    fn quartic(&self, element: &[u8], options: &Options) -> Result<FieldQuartic> {
        if self.p != 2 {
            return Err(Error::Unsupported(format!("the Cassels-Tate pairing is computed for n = 2, not {}", self.p)));
        }
        let covering = self.covering(element, options)?;
        FieldQuartic::new(covering.model(), covering.scale(), &self.ramified, options.control())
    }
}
