//! The three kinds of base field, and the notation of what lies over them.

use crate::failure::{Failure, Result};
use crate::header::ND_UNSUPPORTED;
use crate::value::{Content, Value};
use ndescent::algebra::{Field, FiniteField, Form, Matrix, Poly, PrimeField, QQ, Rationals, Ring, ZZ};
use ndescent::black_box::{BlackBox, FiniteBlackBox, NumberFieldBlackBox, Place, RationalBlackBox};
use ndescent::curve::{Curve, Point};
use ndescent::number_field::Engine;
use ndescent::number_field::{FieldElement, NumberField};
use ndescent::{Integer, Rational};
use std::sync::Arc;

/// An object over Q, a finite field or a number field.
#[derive(Clone)]
pub enum Over<Q, F, N> {
    Rational(Q),
    Finite(F),
    Number(N),
}

/// The type of a handle that holds an object over any field.
macro_rules! over_any_field {
    ($type:ident) => {
        $crate::fields::Over<
            $type<ndescent::algebra::Rationals>,
            $type<ndescent::algebra::FiniteField>,
            $type<ndescent::number_field::NumberField>,
        >
    };
}

/// The value of a generic expression on the contents of an [`Over`].
macro_rules! with {
    ($over:expr, |$contents:pat_param| $body:expr) => {
        match $over {
            $crate::fields::Over::Rational($contents) => $body,
            $crate::fields::Over::Finite($contents) => $body,
            $crate::fields::Over::Number($contents) => $body,
        }
    };
}

/// As [`with`], for a value that lies over the same field.
macro_rules! map {
    ($over:expr, |$contents:pat_param| $body:expr) => {
        match $over {
            $crate::fields::Over::Rational($contents) => $crate::fields::Over::Rational($body),
            $crate::fields::Over::Finite($contents) => $crate::fields::Over::Finite($body),
            $crate::fields::Over::Number($contents) => $crate::fields::Over::Number($body),
        }
    };
}

/// The contents of two handles as an [`Over`] of pairs, if the paths to their fields lead to the same one.
macro_rules! pair {
    ($a:ident $(.$field_of_a:ident())+, $b:ident $(.$field_of_b:ident())+) => {{
        use $crate::fields::Over::{Finite, Number, Rational};
        match ($a, $b) {
            (Rational(a), Rational(b)) => Ok(Rational((a, b))),
            (Finite(a), Finite(b)) if a$(.$field_of_a())+ == b$(.$field_of_b())+ => Ok(Finite((a, b))),
            (Number(a), Number(b)) if a$(.$field_of_a())+ == b$(.$field_of_b())+ => Ok(Number((a, b))),
            _ => Err($crate::failure::Failure::invalid("the arguments lie over different fields")),
        }
    }};
}

pub(crate) use {map, over_any_field, pair, with};

impl<Q, F, N> Over<Q, F, N> {
    /// The object, for work that exists only over Q.
    pub fn over_q(&self) -> Result<&Q> {
        match self {
            Over::Rational(contents) => Ok(contents),
            _ => Err(Failure::new(ND_UNSUPPORTED, "this function works only over Q")),
        }
    }
}

/// A base field, with the notation of its elements and places.
pub trait Base: Field + 'static {
    /// The polynomial that defines it over its prime field, or the empty list.
    fn write_modulus(&self) -> Value;
    fn read(&self, value: &Value) -> Result<Self::Element>;
    fn write(&self, element: &Self::Element) -> Value;
    /// The library's Black Box, which solves its norm equations with `engine`.
    fn built_in_black_box(engine: Arc<dyn Engine>) -> Arc<dyn BlackBox<Self>>;

    fn read_place(&self, value: &Value) -> Result<Place> {
        Err(value.is_not("a place, of which a finite field has none"))
    }

    fn info(&self) -> Value {
        Value::record([(c"characteristic", self.characteristic().into()), (c"modulus", self.write_modulus())])
    }

    fn read_vector(&self, value: &Value) -> Result<Vec<Self::Element>> {
        value.read_list(|item| self.read(item))
    }

    fn write_vector(&self, vector: &[Self::Element]) -> Value {
        Value::list(vector.iter().map(|element| self.write(element)))
    }

    fn read_poly(&self, value: &Value) -> Result<Poly<Self::Element>> {
        Ok(Poly::new(self, self.read_vector(value)?))
    }

    fn write_poly(&self, poly: &Poly<Self::Element>) -> Value {
        self.write_vector(poly.coefficients())
    }

    fn read_matrix(&self, value: &Value) -> Result<Matrix<Self::Element>> {
        value.read_matrix(|entry| self.read(entry))
    }

    fn write_matrix(&self, matrix: &Matrix<Self::Element>) -> Value {
        Value::matrix(matrix, |entry| self.write(entry))
    }

    fn write_point(&self, point: &Point<Self::Element>) -> Value {
        Value::list(point.xy().into_iter().flat_map(|(x, y)| [self.write(x), self.write(y)]))
    }

    /// A list of forms: in x, y, z if there are three variables, and otherwise in x1, x2, ….
    fn write_forms(&self, forms: &[Form<Self::Element>]) -> Value {
        Value::list(forms.iter().map(|form| {
            let numbered: Vec<_> = (1..=form.variables()).map(|i| format!("x{i}")).collect();
            let names = if numbered.len() == 3 { vec!["x", "y", "z"] } else { numbered.iter().map(|x| &**x).collect() };
            let terms = form.terms().map(|(exponents, c)| Value::list([self.write(c), Value::list(exponents)]));
            Value::record([(c"text", Value::text(form.format(self, &names))), (c"terms", Value::list(terms))])
        }))
    }
}

/// A point that is checked to lie on the curve.
pub fn read_point<F: Base>(curve: &Curve<F>, value: &Value) -> Result<Point<F::Element>> {
    match value.items()? {
        [] => Ok(Point::origin()),
        [x, y] => Ok(curve.point(curve.ring().read(x)?, curve.ring().read(y)?)?),
        _ => Err(value.is_not("a point [x, y], or [] for the origin")),
    }
}

pub fn write_places(places: &[Place]) -> Value {
    Value::list(places.iter().map(|place| match place {
        Place::Prime(p) => p.into(),
        Place::Ideal(p, element) => Value::list([p.into(), QQ.write_poly(element)]),
        _ => Value::text(place),
    }))
}

/// The coefficients of an element of an extension, where a number stands for a constant.
fn coefficients(value: &Value) -> &[Value] {
    if let Content::List(items) = &value.content { items } else { std::slice::from_ref(value) }
}

fn prime_of_place(value: &Value) -> Result<Integer> {
    value.integer().ok().filter(|p| PrimeField::new(p).is_ok()).ok_or_else(|| value.is_not("a place"))
}

/// A number that is integral at the characteristic, as an element of a finite field.
pub fn residue<R: Ring>(k: &R, value: &Value) -> Result<R::Element> {
    k.rational(value.rational()?).ok_or_else(|| value.is_not("a denominator prime to the characteristic"))
}

impl Base for Rationals {
    fn built_in_black_box(_: Arc<dyn Engine>) -> Arc<dyn BlackBox<Self>> {
        Arc::new(RationalBlackBox::default())
    }

    fn write_modulus(&self) -> Value {
        Value::empty()
    }

    fn read(&self, value: &Value) -> Result<Rational> {
        value.rational().cloned()
    }

    fn write(&self, element: &Rational) -> Value {
        element.into()
    }

    fn read_place(&self, value: &Value) -> Result<Place> {
        match &value.content {
            Content::Text(word) if word == "oo" => Ok(Place::Infinity),
            _ => prime_of_place(value).map(Place::Prime),
        }
    }
}

/// The field of degree 1 stands for F_p.
impl Base for FiniteField {
    fn built_in_black_box(_: Arc<dyn Engine>) -> Arc<dyn BlackBox<Self>> {
        Arc::new(FiniteBlackBox::default())
    }

    fn write_modulus(&self) -> Value {
        if self.degree() == 1 { Value::empty() } else { Value::list(self.modulus().coefficients()) }
    }

    fn read(&self, value: &Value) -> Result<Poly<Integer>> {
        if self.degree() == 1 {
            return residue(self, value);
        }
        let constants = coefficients(value).iter().map(|c| residue(self, c)).collect::<Result<_>>()?;
        Ok(Poly::new(self, constants).evaluate(self, &self.generator()))
    }

    fn write(&self, element: &Poly<Integer>) -> Value {
        match self.degree() {
            1 => element.coefficient(&ZZ, 0).into(),
            degree => Value::list((0..degree).map(|i| element.coefficient(&ZZ, i))),
        }
    }
}

impl Base for NumberField {
    fn built_in_black_box(engine: Arc<dyn Engine>) -> Arc<dyn BlackBox<Self>> {
        Arc::new(NumberFieldBlackBox::default().with_engine(engine))
    }

    fn write_modulus(&self) -> Value {
        QQ.write_poly(self.polynomial())
    }

    fn read(&self, value: &Value) -> Result<FieldElement> {
        let coefficients = coefficients(value).iter().map(|c| QQ.read(c)).collect::<Result<_>>()?;
        Ok(self.element(&Poly::new(&QQ, coefficients)))
    }

    fn write(&self, element: &FieldElement) -> Value {
        Value::list(self.coordinates(element))
    }

    fn read_place(&self, value: &Value) -> Result<Place> {
        if let Content::Text(word) = &value.content {
            let mut real = (0..self.signature().0).map(Place::Real);
            return real.find(|place| place.to_string() == *word).ok_or_else(|| value.is_not("a place"));
        }
        let [p, element] = value.tuple()?;
        Ok(Place::Ideal(prime_of_place(p)?, self.to_poly(&self.read(element)?)))
    }
}
