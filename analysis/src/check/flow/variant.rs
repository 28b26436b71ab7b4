//! What the solver knows of one way to call a predicate.

use smallvec::SmallVec;
use tritset_prolog::{Indicator, ModuleId};

use super::{Knot, Origin, Pattern};
use crate::check::code::{ProcedureId, SiteId};

/// A place in [`Solver::variants`](super::Solver).
pub(crate) type VariantId = usize;

/// A procedure with a pattern of its arguments.
pub(crate) struct Variant {
    pub procedure: ProcedureId,
    pub call: Pattern,
    /// Every success is an instance of one of these.
    pub answers: Vec<Pattern>,
    /// Whether no call fails outright: each has an answer, raises an error or runs for ever.
    pub is_sure: bool,
    /// Whether it comes to a `fail` that is written or implied, as in `\+`.
    pub fails_on_purpose: bool,
    /// Whether it has a cut or a condition that may go either way.
    pub has_open_choice: bool,
    /// What its clauses did in their last run, by site.
    pub visits: Vec<Visit>,
    /// What [`Edge::origins`] points into.
    pub origins: Vec<Origin>,
    /// The variants that have read the answers since they last changed.
    pub(super) readers: SmallVec<[VariantId; 4]>,
    pub(super) is_stale: bool,
    pub(super) is_running: bool,
}

impl Variant {
    pub(super) fn new(procedure: ProcedureId, call: Pattern, is_sure: bool) -> Self {
        Variant {
            procedure,
            call,
            answers: Vec::new(),
            is_sure,
            fails_on_purpose: false,
            has_open_choice: false,
            visits: Vec::new(),
            origins: Vec::new(),
            readers: SmallVec::new(),
            is_stale: true,
            is_running: false,
        }
    }

    /// The visits of each site that has any.
    pub fn sites(&self) -> impl Iterator<Item = &[Visit]> {
        self.visits.chunk_by(|one, other| one.site == other.site)
    }

    pub fn visits_of(&self, site: SiteId) -> &[Visit] {
        let first = self.visits.partition_point(|visit| visit.site < site);
        let rest = &self.visits[first..];
        &rest[..rest.partition_point(|visit| visit.site == site)]
    }

    /// Each call that it makes of a variant.
    pub fn edges(&self) -> impl Iterator<Item = (SiteId, Edge)> {
        self.visits.iter().filter_map(|visit| match visit.event {
            Event::Calls(edge) => Some((visit.site, edge)),
            _ => None,
        })
    }

    /// What the callee's `parameter` is here, at a call that this variant makes.
    pub fn origin(&self, edge: Edge, parameter: u16) -> Origin {
        self.origins[edge.origins + usize::from(parameter)]
    }
}

/// One run of a goal, or one match of a head, in one state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    pub site: SiteId,
    pub outcome: Outcome,
    pub event: Event,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    MaySucceed,
    /// It has no answer, and may fail.
    Fails,
    /// It raises an error, halts or runs for ever.
    Stops,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    Plain,
    /// A loop such as `maplist/2` ran no round.
    Skips,
    /// `var/1`, `nonvar/1` or `ground/1` finds this variable unbound.
    FindsUnbound(Origin),
    /// `var/1`, `nonvar/1` or `ground/1` may go either way.
    TestsMode,
    Calls(Edge),
    Lacks(Shortfall),
    Ties(Knot),
    /// A closure that was handed in names no predicate.
    CallsUndefined(ModuleId, Indicator),
}

/// A call of a variant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub callee: VariantId,
    /// Where the origins of the callee's variables start in the caller's [`Variant::origins`].
    pub(super) origins: usize,
    /// Whether the pattern leaves out values that were known, and that may rule out some clauses.
    pub is_blurred: bool,
}

/// An unbound variable where a built-in needs a value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortfall {
    pub builtin: Indicator,
    pub origin: Origin,
    /// The variable of the clause that is, or holds, the unbound one.
    pub variable: Option<u32>,
    /// Whether that variable is bound, and only holds it.
    pub is_inside: bool,
}
