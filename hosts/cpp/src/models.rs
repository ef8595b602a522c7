//! Genus one models.

use crate::boundary::{Result, guard, point, strings, text};
use crate::curves::Curve;
use crate::ffi::{Point, Settings};
use cxx::CxxString;
use ndescent::algebra::{QQ, Rationals};
use ndescent::{input, model};

pub struct Model(pub model::Model<Rationals>);

pub fn parse_model(source: &CxxString) -> Result<Box<Model>> {
    guard(|| {
        let model = input::Entry::model(text(source)?).value?;
        // A singular model has none.
        model.jacobian()?;
        Ok(Box::new(Model(model)))
    })
}

impl Model {
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    pub fn coefficients(&self) -> Vec<String> {
        strings(self.0.coefficients())
    }

    pub fn text(&self) -> String {
        self.0.to_string()
    }

    pub fn jacobian(&self) -> Result<Box<Curve>> {
        guard(|| Ok(Box::new(Curve(self.0.jacobian()?))))
    }

    pub fn minimised(&self, settings: &Settings) -> Result<Box<Model>> {
        guard(|| Ok(Box::new(Model(self.0.minimise(&settings.control()?)?.0))))
    }

    pub fn reduced(&self, settings: &Settings) -> Result<Box<Model>> {
        guard(|| Ok(Box::new(Model(self.0.reduce(&settings.control()?)?.0))))
    }

    pub fn insoluble_places(&self, settings: &Settings) -> Result<Vec<String>> {
        guard(|| Ok(strings(self.0.insoluble_places(&settings.control()?)?)))
    }

    pub fn search(&self, bound: u64, settings: &Settings) -> Result<Vec<Point>> {
        let points = guard(|| self.0.search(bound, &settings.control()?))?;
        Ok(points.iter().map(|coordinates| Point { coordinates: strings(coordinates) }).collect())
    }

    pub fn covering_map(&self, curve: &Curve) -> Result<Vec<String>> {
        guard(|| Ok(self.0.covering_map(&curve.0)?.map(|form| form.format(&QQ, self.0.variable_names())).into()))
    }

    pub fn map_point(&self, curve: &Curve, source: &CxxString) -> Result<Point> {
        guard(|| Ok(point(&self.0.map_point(&curve.0, &input::parse_vector(text(source)?)?)?)))
    }
}
