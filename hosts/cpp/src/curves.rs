//! Curves and their descents.

use crate::boundary::{Result, guard, point, strings, text};
use crate::ffi::{Isogeny, Rank, Settings};
use crate::models::Model;
use cxx::CxxString;
use ndescent::algebra::Rationals;
use ndescent::descent::{self, IsogenyDescent, RankOptions, SelmerGroup};
use ndescent::{curve, input};

pub struct Curve(pub curve::Curve<Rationals>);
pub struct Selmer(SelmerGroup);
pub struct Elements(descent::Elements);

pub fn parse_curve(source: &CxxString) -> Result<Box<Curve>> {
    guard(|| Ok(Box::new(Curve(input::Entry::curve(text(source)?).value?))))
}

impl Curve {
    pub fn a_invariants(&self) -> Vec<String> {
        strings(self.0.a_invariants())
    }

    pub fn rank(&self, n: u32, bound: u64, settings: &Settings) -> Result<Rank> {
        guard(|| {
            let effort = RankOptions::new().with_n(n);
            let effort = if bound == 0 { effort } else { effort.with_bound(bound) };
            let rank = descent::rank(&self.0, &effort, &settings.options()?)?;
            Ok(Rank {
                lower: rank.lower,
                upper: rank.upper.unwrap_or_default(),
                has_upper: rank.upper.is_some(),
                interrupted: rank.interrupted,
                points: rank.points.iter().map(point).collect(),
                heights: rank.heights.iter().map(ndescent::Ball::to_f64).collect(),
                assumes: strings(rank.assumptions.names()),
            })
        })
    }

    pub fn isogeny_descent(&self, settings: &Settings) -> Result<Vec<Isogeny>> {
        let describe = |descent: &IsogenyDescent| Isogeny {
            image: strings(descent.image().a_invariants()),
            selmer_dimension: descent.selmer().dimension(),
            dual_selmer_dimension: descent.dual_selmer().dimension(),
            rank_upper: descent.rank_upper(),
            assumes: strings(descent.assumptions().names()),
        };
        guard(|| Ok(descent::isogeny_descent(&self.0, &settings.options()?)?.iter().map(describe).collect()))
    }

    pub fn selmer_group(&self, n: u32, settings: &Settings) -> Result<Box<Selmer>> {
        guard(|| Ok(Box::new(Selmer(SelmerGroup::compute(&self.0, n, &settings.options()?)?))))
    }
}

impl Selmer {
    pub fn dimension(&self) -> usize {
        self.0.dimension()
    }

    pub fn rank_upper(&self) -> usize {
        self.0.rank_upper()
    }

    pub fn assumes(&self) -> Vec<String> {
        strings(self.0.assumptions().names())
    }

    pub fn elements(&self, modulo: &CxxString) -> Result<Box<Elements>> {
        guard(|| Ok(Box::new(Elements(self.0.elements(&input::parse_points(text(modulo)?, self.0.curve())?)?))))
    }

    pub fn covering(&self, element: &[u8], settings: &Settings) -> Result<Box<Model>> {
        guard(|| Ok(Box::new(Model(self.0.covering(element, &settings.options()?)?.model().clone()))))
    }
}

impl Elements {
    pub fn advance(&mut self) -> Vec<u8> {
        self.0.next().unwrap_or_default()
    }
}
