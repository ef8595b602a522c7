//! What a result rests on.

/// The standard of proof asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// The generalised Riemann hypothesis may be assumed.
    #[default]
    Grh,
    /// Nothing may be assumed.
    Unconditional,
}

/// The unproved statements that a result depends on. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumptions {
    /// The generalised Riemann hypothesis.
    pub grh: bool,
    /// That the generators of L(S, p) supplied by a host are complete.
    pub host_class_group: bool,
    /// That an algebra which a host calls obstructed is so.
    pub host_black_box: bool,
}

impl Assumptions {
    /// All that either side assumes.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Assumptions {
            grh: self.grh || other.grh,
            host_class_group: self.host_class_group || other.host_class_group,
            host_black_box: self.host_black_box || other.host_black_box,
        }
    }

    /// The names of the assumptions, as in the JSON field `assumes`.
    pub fn names(&self) -> Vec<&'static str> {
        [(self.grh, "GRH"), (self.host_class_group, "host class group"), (self.host_black_box, "host black box")]
            .into_iter()
            .filter_map(|(assumed, name)| assumed.then_some(name))
            .collect()
    }
}
