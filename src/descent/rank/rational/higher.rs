//! What lies above a 2-descent: the two pairings, the 4-coverings, and their products with cubics.

use super::search::{on_model, on_product, reach};
use crate::algebra::{FpMatrix, Rationals};
use crate::descent::Options;
use crate::descent::higher::four::{FourDescent, Lifts};
use crate::descent::rank::cosets::{Keys, add, span};
use crate::descent::rank::hunt::{Builder, Hunt, Route};
use crate::descent::rank::method::Method;
use crate::descent::rank::selmer_hunt::{covering_cost, pairing_cost};
use crate::descent::rank::state::State;
use crate::model::{Finder, Model};
use crate::{Error, Result};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, TryLockError};
use std::time::Duration;

/// How long a thread sleeps between two polls while another finds a lift.
const POLL_INTERVAL: Duration = Duration::from_micros(200);

/// The descents above the 2-Selmer group of one curve.
#[derive(Clone)]
pub(super) struct Higher {
    descent: FourDescent,
    /// The kernel of the pairing on Sel₂ once that is known, and until then all of it.
    liftable: FpMatrix,
    /// The work for the first lift of an element.
    lift_cost: f64,
    /// Whether the effort has come to allow that work.
    is_lifting: bool,
    lifts: Arc<Mutex<Survivors>>,
}

/// For each element that has been lifted; `None` if it has no point.
type Survivors = HashMap<Vec<u8>, Option<Arc<Survivor>>>;

/// The lifts of one element, with a twist that the pairing does not rule out.
struct Survivor {
    lifts: Lifts,
    twist: Vec<u8>,
}

impl Higher {
    /// A 4-covering above an element, by its twist in `liftable`, unless there is none with a point.
    ///
    /// `has_sha` says that the pairing with Sel₂ is worth its cost.
    fn model(
        &self,
        [element, twist]: [&[u8]; 2],
        has_sha: bool,
        options: &Options,
    ) -> Result<Option<Model<Rationals>>> {
        let survivor = {
            // Only the calling thread asks the host whether to cancel, so it must not block.
            let mut known = loop {
                match self.lifts.try_lock() {
                    Ok(known) => break known,
                    Err(TryLockError::Poisoned(error)) => break error.into_inner(),
                    Err(TryLockError::WouldBlock) => options.control().check()?,
                }
                std::thread::sleep(POLL_INTERVAL);
            };
            if !known.contains_key(element) {
                // Which lifts were done before a failure depends on the threads, so none is kept.
                let survivor = self.survivor(element, has_sha, options).inspect_err(|_| known.clear())?;
                known.insert(element.to_vec(), survivor.map(Arc::new));
            }
            known[element].clone()
        };
        survivor.map(|survivor| survivor.lifts.model(&add(2, &survivor.twist, twist), options)).transpose()
    }

    fn survivor(&self, element: &[u8], has_sha: bool, options: &Options) -> Result<Option<Survivor>> {
        let Some(lifts) = self.descent.lifts(element, options)? else { return Ok(None) };
        let twist = if has_sha { lifts.survivor(options)? } else { Some(vec![0; element.len()]) };
        Ok(twist.map(|twist| Survivor { lifts, twist }))
    }
}

fn higher<'a>(state: &'a mut State<Rationals>, member: usize) -> Result<&'a mut Higher> {
    let site = &mut state.sites[member];
    let group = site.classes(2).ok_or_else(|| Error::internal("a higher descent lacks its 2-descent"))?.group.clone();
    Ok(site.extra.higher.get_or_insert_with(|| Higher {
        liftable: FpMatrix::identity(2, group.dimension()),
        descent: FourDescent::new(group),
        lift_cost: 0.0,
        is_lifting: false,
        lifts: Arc::default(),
    }))
}

/// The elements of Sel_p that may hold a new point, for coverings of degree n.
fn open_elements(state: &mut State<Rationals>, member: usize, (p, n): (u32, u32)) -> Result<Option<Keys>> {
    let Some(open) = state.sites[member].classes(p).map(|classes| classes.open.clone()) else { return Ok(None) };
    state.images(member, p)?.outside(&open, n).map(Some)
}

pub(super) fn cost(state: &mut State<Rationals>, method: Method, member: usize, options: &Options) -> Result<f64> {
    let known = state.images(member, 2)?;
    match method {
        Method::Pairing => Ok(pairing_cost(state, member)),
        Method::SecondPairing => higher(state, member)?.descent.second_kernel_cost(&known.elements, options),
        _ => {
            let first = open_elements(state, member, (2, 4))?.and_then(|keys| keys.iter().next());
            let higher = higher(state, member)?;
            higher.lift_cost = first.map_or(Ok(0.0), |key| higher.descent.lift_cost(&key[0], options))?;
            Ok(higher.lift_cost)
        }
    }
}

pub(super) fn run(state: &mut State<Rationals>, method: Method, member: usize, options: &Options) -> Result<()> {
    let known = state.images(member, 2)?;
    let higher = higher(state, member)?;
    let kernel = match method {
        Method::Pairing => {
            higher.liftable = higher.descent.kernel(&known.elements, options)?;
            higher.lifts = Arc::default();
            higher.liftable.clone()
        }
        Method::SecondPairing => higher.descent.second_kernel(&known.elements, f64::INFINITY, options)?,
        _ => {
            higher.is_lifting = true;
            return Ok(());
        }
    };
    state.restrict(method, member, kernel)
}

/// The model of the 2-part of a key, if it may have a point.
type EvenPart = Box<dyn Fn(&[Vec<u8>], &Options) -> Result<Option<Model<Rationals>>> + Sync>;

/// The 4-coverings that may hold a new point, for coverings of degree n: their keys, cost and models.
fn lifts(state: &mut State<Rationals>, member: usize, n: u32) -> Result<Option<(Keys, f64, EvenPart)>> {
    let Some(higher) = state.sites[member].extra.higher.clone().filter(|higher| higher.is_lifting) else {
        return Ok(None);
    };
    let Some(elements) = open_elements(state, member, (2, n))? else { return Ok(None) };
    let (small, liftable) = (state.images(member, 2)?.small(n)?, higher.liftable.clone());
    let has_sha = liftable.rows() < liftable.columns()
        || state.upper().is_some_and(|upper| upper < state.lower() + state.gap(member, 2));
    // To twist by the element itself negates the lift, and the small points do not matter.
    let count = 2f64.powi(liftable.rows() as i32 - small.rank() as i32 - 1);
    let twists = move |element: &[u8]| {
        let mut trivial = small.clone();
        trivial.push_row(element.to_vec());
        span(2, &trivial.complement(&liftable))
    };
    // To start the search of a pair of quadrics takes about as long as to make it.
    let cost = 2.0 * higher.descent.twist_cost() + higher.lift_cost / count;
    let model: EvenPart = Box::new(move |key, options| higher.model([&key[0], &key[1]], has_sha, options));
    Ok(Some((elements.each_with(count, twists), cost, model)))
}

/// The same for the 2-coverings.
fn quartics(state: &mut State<Rationals>, member: usize, n: u32) -> Result<Option<(Keys, f64, EvenPart)>> {
    let Some(group) = state.sites[member].classes(2).map(|classes| classes.group.clone()) else { return Ok(None) };
    let model: EvenPart = Box::new(move |key, options| Ok(Some(group.covering(&key[0], options)?.model().clone())));
    Ok(open_elements(state, member, (2, n))?.map(|keys| (keys, covering_cost(state, member, 2), model)))
}

/// The hunts on the coverings of degrees 4, 6 and 12 for which the descents on a member are done.
pub(super) fn hunts(state: &mut State<Rationals>, member: usize) -> Result<Vec<Hunt<Rationals>>> {
    let mut hunts = Vec::new();
    for n in [4, 6, 12] {
        let three = state.sites[member].classes(3).map(|classes| classes.group.clone()).filter(|_| n > 4);
        if !state.choices.allows(n) || (n > 4 && three.is_none()) {
            continue;
        }
        let even = if n == 6 { quartics(state, member, n)? } else { lifts(state, member, n)? };
        let Some((mut keys, mut cost, even)) = even else { continue };
        let curve = state.class.model(member).clone();
        let reach = reach(n, &curve);
        let build: Box<Builder<Rationals>> = match three.zip(open_elements(state, member, (3, n))?) {
            None => Box::new(move |key, options| Ok(even(key, options)?.map(|model| on_model(model, &curve)))),
            Some((three, cubics)) => {
                // Each pair ± in Sel₄ and each in Sel₃ make two in Sel₁₂.
                let signs = if n == 12 { 2 } else { 1 };
                keys = keys.times(cubics).times(Keys::new(signs.into(), move || (0..signs).map(|sign| vec![sign])));
                cost += covering_cost(state, member, 3) + Finder::setup_time(n as usize, &curve);
                Box::new(move |key, options| {
                    let (Some(even), [.., element, sign]) = (even(key, options)?, &key[..]) else { return Ok(None) };
                    let cubic = three.covering(element, options)?.model().clone();
                    let models = if n == 6 { [even, cubic] } else { [cubic, even] };
                    on_product(models, sign[0] == 1, &curve, options.control()).map(Some)
                })
            }
        };
        hunts.push(Hunt { member, route: Route::Selmer(n), keys, cost, reach, build });
    }
    Ok(hunts)
}
