//! The three kinds of base field, and what the interface adds to their notation.

use crate::failure::{Failure, Result};
use crate::header::ND_UNSUPPORTED;
use ndescent::Integer;
use ndescent::algebra::{FiniteField, Form, PrimeField, Rationals};
use ndescent::black_box::{BlackBox, FiniteBlackBox, NumberFieldBlackBox, Place, RationalBlackBox};
use ndescent::curve::{Curve, Point};
use ndescent::number_field::{Engine, NumberField};
use ndescent::operations::{Notation, Value};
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

/// A base field, with its Black Box and the notation of its places.
pub trait Base: Notation {
    /// The library's Black Box, which solves its norm equations with the host's `engine`, if there is one.
    fn built_in_black_box(engine: Option<Arc<dyn Engine>>) -> Arc<dyn BlackBox<Self>>;

    fn read_place(&self, value: &Value) -> ndescent::Result<Place> {
        Err(value.is_not("a place, of which a finite field has none"))
    }

    /// A list of forms: in x, y, z if there are three variables, and otherwise in x1, x2, ….
    fn write_forms(&self, forms: &[Form<Self::Element>]) -> Value {
        Value::list(forms.iter().map(|form| {
            let numbered: Vec<_> = (1..=form.variables()).map(|i| format!("x{i}")).collect();
            let names = if numbered.len() == 3 { vec!["x", "y", "z"] } else { numbered.iter().map(|x| &**x).collect() };
            let mut value = self.write_form(form, &names);
            if let Value::Polynomial(polynomial) = &mut value {
                // The typed functions call the generator of a field t.
                polynomial.text = form.format(self, &names);
            }
            value
        }))
    }
}

/// A point that is checked to lie on the curve.
pub fn read_point<F: Base>(curve: &Curve<F>, value: &Value) -> ndescent::Result<Point<F::Element>> {
    match value.items()? {
        [] => Ok(Point::origin()),
        [x, y] => curve.point(curve.ring().read(x)?, curve.ring().read(y)?),
        _ => Err(value.is_not("a point [x, y], or [] for the origin")),
    }
}

fn prime_of_place(value: &Value) -> ndescent::Result<Integer> {
    value.integer().ok().filter(|p| PrimeField::new(p).is_ok()).ok_or_else(|| value.is_not("a place"))
}

impl Base for Rationals {
    fn built_in_black_box(_: Option<Arc<dyn Engine>>) -> Arc<dyn BlackBox<Self>> {
        Arc::new(RationalBlackBox::default())
    }

    fn read_place(&self, value: &Value) -> ndescent::Result<Place> {
        match value {
            Value::Word(word) if word == "oo" => Ok(Place::Infinity),
            _ => prime_of_place(value).map(Place::Prime),
        }
    }
}

impl Base for FiniteField {
    fn built_in_black_box(_: Option<Arc<dyn Engine>>) -> Arc<dyn BlackBox<Self>> {
        Arc::new(FiniteBlackBox::default())
    }
}

impl Base for NumberField {
    fn built_in_black_box(engine: Option<Arc<dyn Engine>>) -> Arc<dyn BlackBox<Self>> {
        Arc::new(engine.into_iter().fold(NumberFieldBlackBox::default(), NumberFieldBlackBox::with_engine))
    }

    fn read_place(&self, value: &Value) -> ndescent::Result<Place> {
        if let Value::Word(word) = value {
            let mut real = (0..self.signature().0).map(Place::Real);
            return real.find(|place| place.to_string() == *word).ok_or_else(|| value.is_not("a place"));
        }
        let [p, element] = value.tuple()?;
        Ok(Place::Ideal(prime_of_place(p)?, self.to_poly(&self.read(element)?)))
    }
}
