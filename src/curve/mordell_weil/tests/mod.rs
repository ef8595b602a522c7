//! Tests against values from PARI/GP and Cremona's database, and by identities.

mod generators;
mod heights;
mod saturation;

use super::Subgroup;
use crate::curve::tests::minimal;
use crate::curve::{MinimalModel, Point};
use crate::number_field::{Arithmetic, BaseField, GlobalField};
use crate::{Control, Rational};

fn span<K: GlobalField>(model: &MinimalModel<K>, points: &[Point<K::Element>]) -> Subgroup<K> {
    let mut group = Subgroup::new(model).unwrap();
    group.add(points, &Control::new()).unwrap();
    group
}

fn saturated<K: GlobalField>(model: &MinimalModel<K>, points: &[Point<K::Element>]) -> Subgroup<K> {
    let mut group = span(model, points);
    group.saturate(&Control::new()).unwrap();
    group
}

fn small_span(model: &MinimalModel) -> Subgroup {
    span(model, &model.small_points(1000, &Control::new()).unwrap())
}

#[track_caller]
fn assert_regulator<K: GlobalField>(group: &Subgroup<K>, expected: f64) {
    let regulator = group.regulator().to_f64();
    assert!((regulator / expected - 1.0).abs() < 1e-10, "the regulator is {regulator}, not {expected}");
}

/// The curves of the table of heights, each with its point.
fn table_points() -> impl Iterator<Item = (MinimalModel, Point<Rational>, &'static str)> {
    include_str!("../../../../tests/data/heights.tsv").lines().skip(1).map(|line| {
        let columns: Vec<&str> = line.split('\t').collect();
        let model = minimal(columns[0]);
        let point = model.curve().points_with_x(&columns[1].parse().unwrap()).remove(0);
        (model, point, columns[2])
    })
}

fn base_change(model: &MinimalModel, k: &BaseField) -> MinimalModel<BaseField> {
    MinimalModel::new(&model.curve().base_change(k.clone(), |a| k.embed(a)), &Control::new()).unwrap()
}
