//! What is known so far about a curve and its isogeny class, and what each base field adds to the means of learning more.

use super::cosets::Images;
use super::hunt::{Hunt, Points};
use super::isogeny_class::IsogenyClass;
use super::method::{Bound, Method};
use super::options::RankOptions;
use crate::algebra::FpMatrix;
use crate::curve::mordell_weil::Subgroup;
use crate::curve::{MinimalModel, Point};
use crate::descent::{Options, SelmerGroup};
use crate::number_field::GlobalField;
use crate::{Ball, Control, Error, Result};
use std::sync::Arc;

/// The known points are kept saturated at the primes of the descents and of the isogenies.
const SMALL_PRIMES: [u32; 4] = [2, 3, 5, 7];

/// A homomorphism from the points to a Selmer group.
type ToGroup<'a, T> = dyn Fn(&Point<T>) -> Result<Vec<u8>> + 'a;

/// The part of `rank` that depends on the base field.
pub(super) trait Ground: GlobalField {
    /// What the descents that only this field has keep for each curve.
    type Extra: Default;
    /// The descents that there are.
    const METHODS: &[Method];

    /// The points that a glance at the equation shows.
    fn small_points(model: &MinimalModel<Self>, control: &Control) -> Result<Points<Self>>;
    /// The logarithm of the period in the formula of Birch and Swinnerton-Dyer, up to a constant for the class.
    /// Without it, all members are taken to have points of the same size.
    fn log_period(model: &MinimalModel<Self>) -> Option<f64>;
    /// The work of a descent other than `Class` and `Full`.
    fn cost(state: &mut State<Self>, method: Method, member: usize, options: &Options) -> Result<f64>;
    /// Runs such a descent.
    fn run(state: &mut State<Self>, method: Method, member: usize, options: &Options) -> Result<()>;
    /// The hunts on one curve.
    fn hunts(state: &mut State<Self>, member: usize) -> Result<Vec<Hunt<Self>>>;
}

/// A p-Selmer group, and the part of it that may come from points.
pub(super) struct Classes<K: GlobalField> {
    pub(super) group: Arc<SelmerGroup<K>>,
    /// A basis of the elements that no pairing has ruled out.
    pub(super) open: FpMatrix,
    images: Option<Arc<Images>>,
}

/// What is known about one member of the class.
pub(super) struct Site<K: Ground> {
    /// The known points, as far as they have been carried to this curve.
    points: Option<Subgroup<K>>,
    classes: Vec<Classes<K>>,
    /// The logarithm of the regulator times the order of Sha, up to a constant, as Birch and Swinnerton-Dyer predict.
    log_size: Option<f64>,
    pub(super) extra: K::Extra,
}

pub(super) struct State<'a, K: Ground> {
    pub(super) choices: RankOptions,
    pub(super) options: &'a Options,
    pub(super) class: IsogenyClass<K>,
    /// The known points on the minimal equation of the given curve.
    pub(super) points: Subgroup<K>,
    pub(super) sites: Vec<Site<K>>,
    pub(super) bounds: Vec<Bound>,
}

impl<K: Ground> Site<K> {
    fn new() -> Self {
        Site { points: None, classes: Vec::new(), log_size: None, extra: K::Extra::default() }
    }

    pub(super) fn classes(&self, p: u32) -> Option<&Classes<K>> {
        self.classes.iter().find(|classes| classes.group.n() == p)
    }

    fn classes_mut(&mut self, p: u32) -> Result<&mut Classes<K>> {
        let classes = self.classes.iter_mut().find(|classes| classes.group.n() == p);
        classes.ok_or_else(|| Error::internal("a descent lacks its Selmer group"))
    }
}

impl<'a, K: Ground> State<'a, K> {
    pub(super) fn new(model: MinimalModel<K>, choices: RankOptions, options: &'a Options) -> Result<Self> {
        let (points, class) = (Subgroup::new(&model)?, IsogenyClass::new(model));
        Ok(State { choices, options, class, points, sites: vec![Site::new()], bounds: Vec::new() })
    }

    pub(super) fn lower(&self) -> usize {
        self.points.basis().len()
    }

    pub(super) fn upper(&self) -> Option<usize> {
        self.bounds.iter().map(|bound| bound.rank).min()
    }

    pub(super) fn is_settled(&self) -> bool {
        self.upper().is_some_and(|upper| upper <= self.lower())
    }

    /// Among the chosen bounds the least, and among those the one that assumes least.
    pub(super) fn best_bound(&self, is_chosen: &dyn Fn(&Bound) -> bool) -> Option<&Bound> {
        let chosen = self.bounds.iter().filter(|bound| is_chosen(bound));
        chosen.min_by_key(|bound| (bound.rank, bound.assumptions.names().len()))
    }

    /// How many dimensions of the p-Selmer group of a member neither a point nor a pairing accounts for.
    pub(super) fn gap(&self, member: usize, p: u32) -> usize {
        let rank = |classes: &Classes<K>| classes.open.rows() - classes.group.torsion_dimension();
        self.sites[member].classes(p).map_or(0, |classes| rank(classes).saturating_sub(self.lower()))
    }

    pub(super) fn explore(&mut self) -> Result<()> {
        let outcome = self.class.explore(self.options.control());
        self.sites.resize_with(self.class.len(), Site::new);
        outcome
    }

    /// Adds points of a member, and says whether the rank of the known points has grown.
    pub(super) fn add_points(&mut self, member: usize, points: &[Point<K::Element>]) -> Result<bool> {
        let before = self.lower();
        let points: Vec<_> = points.iter().map(|point| self.class.pull(member, point)).collect::<Result<_>>()?;
        self.points.add(&points, self.options.control())?;
        if self.lower() > before {
            self.sites.iter_mut().flat_map(|site| &mut site.classes).for_each(|classes| classes.images = None);
        }
        Ok(self.lower() > before)
    }

    pub(super) fn saturate_at_small_primes(&mut self) -> Result<()> {
        self.points.saturate_at(&SMALL_PRIMES, self.options.control())
    }

    pub(super) fn add_group(&mut self, member: usize, group: SelmerGroup<K>) {
        let (method, open) = (Method::Full(group.n()), FpMatrix::identity(group.n() as u8, group.dimension()));
        self.bounds.push(Bound { method, member, rank: group.rank_upper(), assumptions: group.assumptions() });
        self.sites[member].classes.push(Classes { group: Arc::new(group), open, images: None });
    }

    /// Records that a pairing leaves only this part of the 2-Selmer group of a member.
    pub(super) fn restrict(&mut self, method: Method, member: usize, kernel: FpMatrix) -> Result<()> {
        let classes = self.sites[member].classes_mut(2)?;
        let rank = kernel.rows().checked_sub(classes.group.torsion_dimension());
        let rank = rank.ok_or_else(|| Error::internal("the torsion is outside the kernel of the pairing"))?;
        self.bounds.push(Bound { method, member, rank, assumptions: classes.group.assumptions() });
        if kernel.rows() < classes.open.rows() {
            classes.open = kernel;
        }
        Ok(())
    }

    /// The known points on a member, saturated at the small primes.
    pub(super) fn points_on(&mut self, member: usize) -> Result<&Subgroup<K>> {
        if member == 0 {
            return Ok(&self.points);
        }
        let (basis, control) = (self.points.basis(), self.options.control());
        let points = match self.sites[member].points.take() {
            Some(points) => points,
            None => Subgroup::new(self.class.model(member))?,
        };
        let points = self.sites[member].points.insert(points);
        if points.basis().len() < basis.len() {
            let images: Vec<_> = basis.iter().map(|point| self.class.push(member, point)).collect::<Result<_>>()?;
            let degree = self.class.degree(member);
            let primes: Vec<u32> = SMALL_PRIMES.into_iter().filter(|&p| degree.is_multiple_of(p)).collect();
            points.add(&images, control)?;
            points.saturate_at(&primes, control)?;
        }
        Ok(points)
    }

    /// The images of the known points of a member under a map to a group of this dimension over F_p.
    pub(super) fn images_under(
        &mut self,
        member: usize,
        (p, dimension): (u32, usize),
        image: &ToGroup<K::Element>,
    ) -> Result<Images> {
        let points = self.points_on(member)?;
        let torsion = points.torsion().modulo(p);
        let rows: Vec<_> = torsion.iter().chain(points.basis()).map(image).collect::<Result<_>>()?;
        let heights = torsion.iter().map(|_| 0.0).chain(points.heights().iter().map(Ball::to_f64)).collect();
        Ok(Images { p: p as u8, elements: FpMatrix::new(p as u8, dimension, rows), heights })
    }

    /// The images of the known points of a member in its p-Selmer group.
    pub(super) fn images(&mut self, member: usize, p: u32) -> Result<Arc<Images>> {
        let classes = self.sites[member].classes_mut(p)?;
        if let Some(images) = &classes.images {
            return Ok(images.clone());
        }
        let (group, model) = (classes.group.clone(), self.class.model(member).clone());
        let image = |point: &Point<K::Element>| group.image_of(&model.to_given(point));
        let images = Arc::new(self.images_under(member, (p, group.dimension()), &image)?);
        Ok(self.sites[member].classes_mut(p)?.images.insert(images).clone())
    }

    /// For each member, the logarithm of the height of its missing points over that on the given curve.
    ///
    /// It is what the formula of Birch and Swinnerton-Dyer predicts, with Sha as far as it is known. It only guides.
    pub(super) fn log_scales(&mut self) -> Result<Vec<f64>> {
        if self.class.len() == 1 || self.log_size(0)?.is_none() {
            return Ok(vec![0.0; self.class.len()]);
        }
        let upper = self.upper();
        let missing = upper.map_or(1, |upper| upper.saturating_sub(self.lower()).max(1));
        let mut scales = Vec::new();
        for member in 0..self.class.len() {
            // Each pairing that leaves a dimension of Sha open doubles its order again.
            let is_here = |bound: &&Bound| bound.member == member && bound.method != Method::Isogeny;
            let log_order = |bound: &Bound| {
                (bound.rank - upper.unwrap_or(0)) as f64 * f64::from(bound.method.prime_of_sha().unwrap_or(2)).ln()
            };
            let sha: f64 = self.bounds.iter().filter(is_here).map(log_order).sum();
            let known = if self.lower() == 0 { 0.0 } else { self.points_on(member)?.regulator().ln_abs() };
            scales.push((self.log_size(member)?.unwrap_or(0.0) - known - sha) / missing as f64);
        }
        let limits = (0..self.class.len()).map(|member| f64::from(self.class.degree(member)).ln());
        // Rounding keeps ties from being decided by the last bits.
        let relative = |(scale, limit): (&f64, f64)| ((scale - scales[0]).clamp(-limit, limit) * 100.0).round() / 100.0;
        Ok(scales.iter().zip(limits).map(relative).collect())
    }

    /// log(|torsion|² / (Ω·∏ c_p)) on a member.
    fn log_size(&mut self, member: usize) -> Result<Option<f64>> {
        let (model, size) = (self.class.model(member), &mut self.sites[member].log_size);
        if size.is_none() {
            let torsion = (model.torsion_points()?.len() as f64).ln();
            let tamagawa: f64 = model.local_data().iter().map(|at| f64::from(at.tamagawa_number).ln()).sum();
            *size = K::log_period(model).map(|period| 2.0 * torsion - period - tamagawa);
        }
        Ok(*size)
    }
}
