//! L(S, p) for one torsion field, by the way that suits the field.

use super::quadratic_classes::QuadraticClasses;
use crate::algebra::FpMatrix;
use crate::descent::Options;
use crate::number_field::class_group::{Eigenspace, PowerClasses, Representative, expected_cost};
use crate::number_field::{Completion, FieldElement, MaximalOrder};
use crate::{Assumptions, Control, Integer, Result};

/// A basis of L(S, p), or of an eigenspace in it.
#[derive(Debug)]
pub(crate) enum Classes {
    Relations(Box<PowerClasses>),
    Conics(Box<QuadraticClasses>),
}

/// For p = 2 in a quadratic field, unless a host has given its own engine.
fn is_by_conics(order: &MaximalOrder, p: u8, options: &Options) -> bool {
    p == 2 && order.degree() == 2 && !options.has_engine()
}

impl Classes {
    /// The microseconds for the class group that [`compute`](Self::compute) needs, if it needs one.
    pub(crate) fn cost(order: &MaximalOrder, p: u8, options: &Options) -> f64 {
        if is_by_conics(order, p, options) { 0.0 } else { expected_cost(order, p, options.proof()) }
    }

    /// From conics where they serve, and otherwise from relations.
    pub(crate) fn compute(
        order: &MaximalOrder,
        (s, ramified): (&[Integer], &[Integer]),
        p: u8,
        eigenspace: Option<&Eigenspace>,
        options: &Options,
    ) -> Result<Self> {
        let (engine, control) = (options.engine(), options.control());
        Ok(match is_by_conics(order, p, options) {
            true => Classes::Conics(QuadraticClasses::compute(order, s, ramified, control)?.into()),
            false => Classes::Relations(
                PowerClasses::compute(order, s, p, eigenspace, engine, options.proof(), control)?.into(),
            ),
        })
    }

    /// An integral element in each class of the basis.
    pub(crate) fn generators(&self) -> &[Vec<Integer>] {
        match self {
            Classes::Relations(classes) => classes.generators(),
            Classes::Conics(classes) => classes.generators(),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.generators().len()
    }

    pub(crate) fn assumptions(&self) -> Assumptions {
        match self {
            Classes::Relations(classes) => classes.assumptions(),
            Classes::Conics(_) => Assumptions::default(),
        }
    }

    /// The image of each generator in a completion.
    pub(crate) fn logs(&self, completion: &Completion) -> FpMatrix {
        match self {
            Classes::Relations(classes) => classes.logs(completion),
            Classes::Conics(_) => {
                FpMatrix::new(2, completion.dimension(), self.generators().iter().map(|x| completion.log(x)))
            }
        }
    }

    /// For p = 2, a row for each generator, with 1 at the real places where it is negative.
    pub(crate) fn signs(&self) -> Result<FpMatrix> {
        let order = match self {
            Classes::Relations(classes) => return Ok(classes.signs()),
            Classes::Conics(classes) => classes.order(),
        };
        let row = |x: &Vec<Integer>| {
            Ok(order.field().real_signs(&order.element(x))?.iter().map(|&sign| u8::from(sign < 0)).collect())
        };
        let rows: Vec<_> = self.generators().iter().map(row).collect::<Result<_>>()?;
        Ok(FpMatrix::new(2, order.field().signature().0, rows))
    }

    /// The coordinates of the class of an element, which must lie in the group.
    pub(crate) fn coordinates(&self, a: &FieldElement) -> Result<Vec<u8>> {
        match self {
            Classes::Relations(classes) => classes.coordinates(a),
            Classes::Conics(classes) => classes.coordinates(a),
        }
    }

    /// A small element of the class with these coordinates.
    pub(crate) fn expand(&self, coordinates: &[u8], control: &Control) -> Result<Representative> {
        match self {
            Classes::Relations(classes) => classes.expand(coordinates, control),
            Classes::Conics(classes) => classes.expand(coordinates, control),
        }
    }
}
