//! The tree of lattices, whose modulus is a product of small primes.
//!
//! Each level intersects a lattice with those of one prime's [`Cover`], so that every primitive point lies on one
//! branch. A child starts from its parent's reduced basis, and needs few steps to reduce. Once a lattice has few vectors
//! in the region, they are tested: by a [`Filter`](super::Filter), and then exactly.

use super::cover::Cover;
use super::doubles::Square;
use super::enumerate::vectors;
use super::frame::MARGIN;
use super::plan::log_ball_volume;
use super::problem::{Level, Problem, Region};
use super::reduced::{Lattice, Shape, padded};
use crate::model::search::tasks::{Goal, Search};
use crate::{Control, Error, Integer, Result};
use multiversion::multiversion;
use std::array::from_fn;
use std::sync::{Arc, OnceLock};

/// The top of the tree is cut into tasks of at most about so many nanoseconds, up to [`MAX_TASKS`].
const TASK_TIME: f64 = 4e6;
const MAX_TASKS: u64 = 1 << 20;
/// No lattice is enumerated if that would take more nanoseconds than this. It keeps all coefficients below 2⁵⁰.
const MAX_LEAF_TIME: f64 = 1e8;
/// The control is polled after so many lattices.
const POLL: u64 = 256;

impl Problem<'_> {
    /// The points in the region, in any order and perhaps repeated; or the first of them.
    pub(in crate::model::search) fn solve(self, goal: Goal, control: &Control) -> Result<Vec<Vec<Integer>>> {
        match self.dimension {
            3 => Tree::<3>::new(self, goal, control)?.points(goal, control),
            4 => Tree::<4>::new(self, goal, control)?.points(goal, control),
            5 => Tree::<5>::new(self, goal, control)?.points(goal, control),
            6 => Tree::<6>::new(self, goal, control)?.points(goal, control),
            7..=12 => Tree::<12>::new(self, goal, control)?.points(goal, control),
            13..=18 => Tree::<18>::new(self, goal, control)?.points(goal, control),
            n => Err(Error::internal(format!("there is no lattice search in dimension {n}"))),
        }
    }
}

/// A cover, and the residues of the unit vectors in its coordinates.
type Prepared<const N: usize> = (Arc<Cover>, Option<Box<Square<N>>>);

struct Tree<'a, const N: usize> {
    problem: Problem<'a>,
    goal: Goal,
    shape: Shape<N>,
    root: Lattice<N>,
    levels: Vec<OnceLock<Option<Prepared<N>>>>,
    /// A task is one branch through the top levels, which have so many lattices each.
    radices: Vec<u64>,
    /// From the top of a basis down, the square of the mean width of the region in that direction.
    widths: [f64; N],
    field_degree: usize,
}

/// A lattice on the present branch. If it is split: its level, its residues there, and the children that remain.
#[derive(Clone)]
struct Node<const N: usize> {
    lattice: Lattice<N>,
    level: usize,
    residues: Square<N>,
    children: std::ops::Range<usize>,
}

fn too_skew() -> Error {
    Error::GaveUp("a lattice of the search is too skew to be reduced in doubles".into())
}

impl<'a, const N: usize> Tree<'a, N> {
    fn new(problem: Problem<'a>, goal: Goal, control: &Control) -> Result<Self> {
        let shape = match &problem.region {
            Region::Cube(bound) => Shape::Cube(*bound),
            Region::Ellipsoid(matrix) => Shape::ellipsoid(matrix),
        };
        let widths = from_fn(|i| match shape {
            Shape::Cube(bound) if N == 3 => 4.0 * bound * bound,
            _ if N == 3 => 4.0,
            _ => shape.radius_squared() * (2.0 * (log_ball_volume(i + 1) - log_ball_volume(i))).exp(),
        });
        let (root, levels) =
            (Lattice::standard(&shape).ok_or_else(too_skew)?, vec![OnceLock::new(); problem.plan.steps.len()]);
        let mut tree = Tree {
            field_degree: problem.target.field_degree(),
            problem,
            goal,
            shape,
            root,
            levels,
            radices: Vec::new(),
            widths,
        };
        while tree.root.frame.rank > 1
            && tree.radices.len() < tree.problem.plan.chosen
            && (1..MAX_TASKS).contains(&tree.tasks())
            && tree.problem.plan.time > TASK_TIME * tree.tasks() as f64
        {
            let radix = tree.level(tree.radices.len(), control)?.map_or(1, |(cover, _)| cover.count());
            tree.radices.push(radix as u64);
        }
        Ok(tree)
    }

    #[inline(always)]
    fn level(&self, index: usize, control: &Control) -> Result<Option<&Prepared<N>>> {
        match self.levels[index].get() {
            Some(level) => Ok(level.as_ref()),
            None => self.prepare(index, control),
        }
    }

    #[cold]
    fn prepare(&self, index: usize, control: &Control) -> Result<Option<&Prepared<N>>> {
        let level = self.problem.target.level(self.problem.plan.steps[index].prime, control)?;
        let prepared = level.map(|Level { cover, basis }| {
            let q = cover.power.modulus.q as u64;
            (cover, basis.map(|basis| Box::new(padded(&basis.map(|a| a.mod_u64(q) as f64), 0.0))))
        });
        Ok(self.levels[index].get_or_init(|| prepared).as_ref())
    }

    /// The square of about how many nanoseconds it takes to test the vectors of a lattice.
    #[inline(always)]
    fn leaf_time_squared(&self, lattice: &Lattice<N>) -> f64 {
        let rank = lattice.frame.rank.min(N);
        let (full, partial) = self.problem.plan.speed.vector;
        let mut square = (0.5 * if rank == N { full } else { partial }).powi(2);
        for i in 0..rank {
            let count = self.widths[rank - 1 - i] / lattice.frame.norms[i];
            square *= if count > 1.0 { count } else { 1.0 };
        }
        if rank > 1 { square } else { 0.0 }
    }

    /// Splits a node at the first level from this one that is of use, unless it is quicker to test its vectors.
    #[inline(always)]
    fn split(&self, node: &mut Node<N>, first: usize, control: &Control) -> Result<bool> {
        let time = self.leaf_time_squared(&node.lattice);
        for (index, step) in self.problem.plan.steps.iter().enumerate().skip(first) {
            if time <= step.time.min(MAX_LEAF_TIME).powi(2) {
                return Ok(false);
            } else if let Some((cover, basis)) = self.level(index, control)? {
                node.residues = node.lattice.basis.residues(cover.power.modulus);
                if let Some(basis) = basis {
                    node.residues = cover.power.modulus.product(&node.residues, basis, N);
                }
                node.lattice.frame.neglect_small_angles();
                (node.level, node.children) = (index, 0..cover.count());
                return Ok(true);
            }
        }
        if time <= MAX_LEAF_TIME * MAX_LEAF_TIME {
            return Ok(false);
        }
        Err(Error::LimitExceeded("the model has too few small primes of good reduction for a search".into()))
    }

    /// Whether all vectors stand for one point over a number field, of which no prime would leave fewer.
    #[inline(always)]
    fn is_one_point(&self, lattice: &Lattice<N>) -> bool {
        let unit = |i: usize| lattice.basis.vector(&from_fn::<_, N, _>(|j| i64::from(i == j)), self.problem.dimension);
        (2..=self.field_degree).contains(&lattice.frame.rank)
            && self.problem.target.are_proportional(&(0..lattice.frame.rank).map(unit).collect::<Vec<_>>())
    }

    /// The point with these coefficients in a lattice, if there is one.
    #[cold]
    fn confirm(&self, lattice: &Lattice<N>, coefficients: &[i64]) -> Option<Vec<Integer>> {
        let vector =
            lattice.basis.vector(&coefficients[..coefficients.len().min(lattice.frame.rank)], self.problem.dimension);
        vector.iter().any(|a| !a.is_zero()).then(|| self.problem.target.point(&vector))?
    }
}

/// The points below the branch that goes through these children at the top levels.
#[multiversion(targets("x86_64+avx2+fma+bmi2"))]
fn explore<const N: usize>(tree: &Tree<'_, N>, branch: &[usize], control: &Control) -> Result<Vec<Vec<Integer>>> {
    let mut nodes = vec![Node { lattice: tree.root.clone(), level: 0, residues: [[0.0; N]; N], children: 0..0 }];
    // The last of the first `depth` nodes is new, and its next level is `first`.
    let (mut depth, mut first, mut points) = (1, 0, Vec::new());
    for count in 1u64.. {
        if count % POLL == 0 {
            control.check()?;
        }
        let node = &mut nodes[depth - 1];
        if tree.is_one_point(&node.lattice) {
            let shortest = vectors(&node.lattice.frame, node.lattice.frame.norms[0] * MARGIN);
            points.extend(shortest.iter().filter_map(|coefficients| tree.confirm(&node.lattice, coefficients)));
            depth -= 1;
        } else if tree.split(node, first, control)? {
            if let Some(&child) = branch.get(node.level) {
                node.children = child..node.children.end.min(child + 1);
            }
            // A point far inside the region is the shortest vector long before its lattice is a leaf.
            if tree.goal == Goal::First && is_skew(&node.lattice) {
                points.extend(tree.confirm(&node.lattice, &[1]));
            }
        } else {
            // A leaf among the top levels belongs to the first task that reaches it.
            if branch.iter().skip(first).all(|&child| child == 0) {
                let visit = &mut |coefficients: &[i64]| points.extend(tree.confirm(&node.lattice, coefficients));
                tree.problem.filter.for_each_zero(&node.lattice, &tree.shape, visit);
            }
            depth -= 1;
        }
        while depth > 0 && nodes[depth - 1].children.is_empty() {
            depth -= 1;
        }
        if depth == 0 || (tree.goal == Goal::First && !points.is_empty()) {
            break;
        } else if depth == nodes.len() {
            nodes.push(nodes[0].clone());
        }
        let (above, below) = nodes.split_at_mut(depth);
        let parent = &mut above[depth - 1];
        let (cover, _) = tree.level(parent.level, control)?.ok_or_else(|| Error::internal("a level has vanished"))?;
        let t =
            cover.power.sublattice(&cover.lattices[parent.children.start], &parent.residues, parent.lattice.frame.rank);
        if !below[0].lattice.set_sublattice(&parent.lattice, t, &tree.shape) {
            return Err(too_skew());
        }
        (parent.children.start, first, depth) = (parent.children.start + 1, parent.level + 1, depth + 1);
    }
    Ok(points)
}

/// Whether the first vector is far shorter than the second, which is rare in a random lattice.
#[inline(always)]
fn is_skew<const N: usize>(lattice: &Lattice<N>) -> bool {
    lattice.frame.norms[0] * 100.0 < lattice.frame.norms[1]
}

impl<const N: usize> Search for Tree<'_, N> {
    type Point = Vec<Integer>;

    fn tasks(&self) -> u64 {
        self.radices.iter().product()
    }

    fn run(&self, mut task: u64, control: &Control) -> Result<Vec<Vec<Integer>>> {
        let mut branch = vec![0; self.radices.len()];
        for (child, radix) in branch.iter_mut().zip(&self.radices).rev() {
            (*child, task) = ((task % radix) as usize, task / radix);
        }
        explore(self, &branch, control)
    }
}
