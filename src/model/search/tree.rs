//! The p-adic lattice search of Elkies and Heath-Brown, with a modulus that is a product of small primes.
//!
//! Each level of a tree intersects a lattice with those of one prime's [`Cover`](super::cover::Cover), so that every
//! primitive point lies on one branch. A child starts from its parent's reduced basis, and needs few steps to reduce.
//! Once a lattice has few vectors in the cube, they are tested: by a [`Filter`], and then exactly.

use super::cover::Equations;
use super::enumerate::for_each_vector;
use super::filter::Filter;
use super::plan::{Level, levels};
use super::small_lattice::{SmallLattice, radius_squared};
use super::{Search, normalised};
use crate::algebra::{Form, QQ, Rationals, ZZ};
use crate::model::Model;
use crate::{Control, Rational, Result};
use multiversion::multiversion;
use std::sync::Arc;

/// The top of the tree is expanded into at least this many tasks, if it is large enough.
const TASKS: usize = 1000;

/// A lattice, and the next level to apply to it.
type Node<const N: usize> = (SmallLattice<N>, usize);

/// The search on a model with N coordinates.
pub(super) struct Tree<const N: usize> {
    equations: Arc<Equations>,
    filter: Filter,
    bound: u64,
    levels: Vec<Level>,
    roots: Vec<Node<N>>,
}

impl<const N: usize> Tree<N> {
    pub(super) fn new(model: &Model<Rationals>, bound: u64, control: &Control) -> Result<Self> {
        let degree = if N == 3 { 3 } else { 2 };
        let primitive = |f: &Form<Rational>| {
            Form::from_coefficients(&ZZ, N, degree, &Rational::primitive_part(&f.coefficients(&QQ, degree)))
        };
        let equations = Arc::new(Equations::new(model.equations().iter().map(primitive).collect(), degree));
        let scaled = Model::new(ZZ, Rational::primitive_part(model.coefficients()))?.map(QQ, |a| a.into());
        let levels = levels(&equations, scaled.discriminant()?.numerator(), bound as f64, control)?;
        let filter = Filter::new(&equations.forms[0].coefficients(&ZZ, degree));
        let mut tree = Tree { equations, filter, bound, levels, roots: Vec::new() };
        let mut roots = vec![(SmallLattice::standard(), 0)];
        while roots.len() < TASKS && roots.iter().any(|node| tree.should_split(node)) {
            for node in std::mem::take(&mut roots) {
                control.check()?;
                if tree.should_split(&node) { tree.split(&node, &mut roots)? } else { roots.push(node) }
            }
        }
        tree.roots = roots;
        Ok(tree)
    }

    /// Whether to apply another level costs less than to test the vectors.
    #[inline(always)]
    fn should_split(&self, (lattice, depth): &Node<N>) -> bool {
        let side_squared = 4.0 * (self.bound as f64).powi(2);
        let count_squared: f64 =
            lattice.norms[..lattice.rank].iter().map(|norm| (side_squared / norm).max(1.0)).product();
        lattice.rank > 1 && self.levels.get(*depth).is_some_and(|level| count_squared > 4.0 * level.cost * level.cost)
    }

    #[inline(always)]
    fn split(&self, (lattice, depth): &Node<N>, children: &mut Vec<Node<N>>) -> Result<()> {
        let (lattices, inverses) = self.levels[*depth].cover.lattices();
        for congruences in lattices {
            children
                .push((lattice.restrict(congruences, inverses, radius_squared::<N>(self.bound as f64))?, depth + 1));
        }
        Ok(())
    }

    /// The point with these coordinates, if they are coprime, within the bound and on the curve.
    #[cold]
    fn confirm(&self, v: &[i64; N]) -> Option<Vec<Rational>> {
        let point = normalised(v).filter(|_| v.iter().all(|a| a.unsigned_abs() <= self.bound))?;
        let is_on_curve = self.equations.forms.iter().all(|f| f.evaluate(&ZZ, &point).is_zero());
        is_on_curve.then(|| point.into_iter().map(Rational::from).collect())
    }
}

/// The points below a node.
#[multiversion(targets("x86_64+avx2+fma+bmi2"))]
fn explore<const N: usize>(tree: &Tree<N>, root: Node<N>, control: &Control) -> Result<Vec<Vec<Rational>>> {
    let (mut pending, mut points, mut visited) = (vec![root], Vec::new(), 0u64);
    while let Some(node) = pending.pop() {
        visited += 1;
        if visited % 1024 == 0 {
            control.check()?;
        }
        if tree.should_split(&node) {
            tree.split(&node, &mut pending)?;
            continue;
        }
        let visit = |v: &[i64; N]| {
            if tree.filter.allows(v) {
                points.extend(tree.confirm(v));
            }
        };
        if N == 3 && node.0.rank == 3 {
            tree.filter.scan(&node.0, tree.bound as f64, visit);
        } else {
            for_each_vector(&node.0, tree.bound as f64, visit);
        }
    }
    Ok(points)
}

impl<const N: usize> Search for Tree<N> {
    fn tasks(&self) -> u64 {
        self.roots.len() as u64
    }

    fn run(&self, task: u64, control: &Control) -> Result<Vec<Vec<Rational>>> {
        explore(self, self.roots[task as usize], control)
    }
}
