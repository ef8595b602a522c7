//! Equations for the curve of a class, by any of the three methods of [CFOSS I, §5].

use super::class::Class;
use super::covering::point_above;
use super::obstruction::Answer;
use super::representation::Representation;
use super::scaling::normalise;
use super::segre::Segre;
use super::{flex, hesse};
use crate::algebra::{Field, Form, Matrix, Poly};
use crate::black_box::BlackBox;
use crate::curve::Point;
use crate::model::Model;
use crate::{Control, Error, Result};
use std::fmt;

/// A way to recover equations from a representation of a theta group. All give the same curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The member with Jacobian E of the pencil of invariant cubics. Only for n = 3, and not in characteristic 2.
    Hesse,
    /// The equations of E, after a change of coordinates over the flex algebra.
    Flex,
    /// The projection to Pⁿ⁻¹ of the curve of degree n² in P(Matₙ).
    Segre,
}

/// A genus one normal curve C → Pⁿ⁻¹ with Jacobian E, and the action of E\[n\] on it.
#[derive(Clone, Debug)]
pub struct NormalCurve<F: Field> {
    representation: Representation<F>,
    equations: Vec<Form<F::Element>>,
    model: Option<Model<F>>,
}

impl Method {
    /// An error unless the method exists for this n.
    pub fn check(self, n: usize) -> Result<()> {
        if self == Method::Hesse && n != 3 {
            return Err(Error::Unsupported(format!("the Hesse pencil method needs n = 3, not {n}: use flex or segre")));
        }
        Ok(())
    }

    /// The curve of a class, with a Black Box to trivialise its obstruction algebra.
    pub fn curve<F: Field>(
        self,
        class: &Class<F>,
        black_box: &(impl BlackBox<F> + ?Sized),
        control: &Control,
    ) -> Result<Answer<NormalCurve<F>>> {
        self.check(class.etale_algebra().n())?;
        class.representation(black_box, control)?.try_map(|representation| self.curve_of(&representation, control))
    }

    /// The one curve with Jacobian E on which each T acts by M_T [CFOSS I, Prop. 5.2].
    pub fn curve_of<F: Field>(self, representation: &Representation<F>, control: &Control) -> Result<NormalCurve<F>> {
        let r = representation.class().etale_algebra();
        let (k, n) = (r.field(), r.n());
        self.check(n)?;
        let forms = match self {
            Method::Hesse => {
                return Ok(NormalCurve::with_model(representation, hesse::cubic(representation, control)?));
            }
            Method::Flex => flex::equations(representation, control)?,
            Method::Segre => Segre::new(representation, control)?.equations()?,
        };
        if forms.len() != if n < 4 { 1 } else { n * (n - 3) / 2 } {
            return Err(Error::internal(format!("the {self} method gave {} equations for n = {n}", forms.len())));
        }
        let equations = if n == 2 { forms } else { echelon_basis(k, &forms, if n == 3 { 3 } else { 2 }) };
        let model = match n {
            2 => Model::new(k.clone(), [vec![k.zero(); 3], equations[0].coefficients(k, 4)].concat())?,
            3 | 4 => Model::from_equations(k.clone(), &equations)?,
            5 => Model::from_quadrics(k.clone(), &equations)?,
            _ => return Ok(NormalCurve { representation: representation.clone(), equations, model: None }),
        };
        Ok(NormalCurve::with_model(representation, normalise(representation, model)?))
    }
}

fn echelon_basis<F: Field>(k: &F, forms: &[Form<F::Element>], degree: u8) -> Vec<Form<F::Element>> {
    let rows: Vec<_> = forms.iter().map(|f| f.coefficients(k, degree)).collect();
    let reduced = Matrix::from_rows(rows[0].len(), rows).echelon_form(k).0;
    reduced.iter_rows().map(|row| Form::from_coefficients(k, forms[0].variables(), degree, row)).collect()
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Method::Hesse => "hesse",
            Method::Flex => "flex",
            Method::Segre => "segre",
        })
    }
}

impl<F: Field> NormalCurve<F> {
    fn with_model(representation: &Representation<F>, model: Model<F>) -> Self {
        NormalCurve { representation: representation.clone(), equations: model.equations(), model: Some(model) }
    }

    /// The action of E\[n\], and with it the class.
    pub fn representation(&self) -> &Representation<F> {
        &self.representation
    }

    /// The equations: y² − g(x, z) in x, y, z for n = 2, a cubic for n = 3, and otherwise n(n − 3)/2 quadrics.
    pub fn equations(&self) -> &[Form<F::Element>] {
        &self.equations
    }

    /// The model, for n ≤ 5. It is not minimised.
    ///
    /// It has the c₄ and c₆ of E, and its class is that of the curve, unless the characteristic is 2 or 3, or 7 with
    /// n = 5.
    pub fn model(&self) -> Option<&Model<F>> {
        self.model.as_ref()
    }

    /// Whether these are the coordinates of a point of the curve.
    pub fn contains(&self, point: &[F::Element]) -> bool {
        let k = self.representation.class().etale_algebra().field();
        point.len() == self.equations[0].variables()
            && point.iter().any(|c| !k.is_zero(&k.add(c, &k.zero())))
            && self.equations.iter().all(|f| k.is_zero(&f.evaluate(k, point)))
    }

    /// The image of a point under the covering map. Its class under the Kummer map is that of the curve.
    pub fn map_point(&self, point: &[F::Element], control: &Control) -> Result<Point<F::Element>> {
        let r = self.representation.class().etale_algebra();
        match &self.model {
            _ if !self.contains(point) => Err(Error::invalid("the point is not on the curve")),
            Some(model) if r.n() == 2 => model.map_point(r.curve(), point),
            _ => Segre::new(&self.representation, control)?.map_point(point),
        }
    }

    /// A rational point that the covering map takes to P. There is one exactly if the class is that of P.
    pub fn point_above(&self, point: &Point<F::Element>, control: &Control) -> Result<Option<Vec<F::Element>>> {
        let class = self.representation.class();
        let (k, n) = (class.etale_algebra().field(), class.etale_algebra().n());
        let Some(mut z) = point_above(class, point, control)? else { return Ok(None) };
        z[0] = k.zero();
        let rank_one = self.representation.image(&z)?;
        let lost = || Error::internal("a point of the covering does not project to the curve");
        let x = (0..n).map(|j| rank_one.column(j)).find(|x| x.iter().any(|c| !k.is_zero(c))).ok_or_else(lost)?;
        if n > 2 {
            return Ok(Some(x));
        }
        let constant = self.equations[0].evaluate(k, &[x[0].clone(), k.zero(), x[1].clone()]);
        for y in k.roots_of(&Poly::new(k, vec![constant, k.zero(), k.one()]))? {
            let candidate = vec![x[0].clone(), y, x[1].clone()];
            if self.map_point(&candidate, control)? == class.etale_algebra().checked_point(point)? {
                return Ok(Some(candidate));
            }
        }
        Err(lost())
    }
}
