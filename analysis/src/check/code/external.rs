//! What is known of a predicate that the program does not define, from its summary.

use smallvec::SmallVec;

use super::results;
use crate::builtins::{Called, Degree, Effect, Need, Origin, Summary};
use crate::check::flow::Kinds;

/// What the checks need of the summary of a system or library predicate.
pub(crate) struct External {
    pub needs: Vec<Need>,
    pub arguments: SmallVec<[ExternalArgument; 4]>,
    /// Whether it is `format/2,3`, whose text says what it needs of the last argument.
    pub is_format: bool,
}

impl External {
    pub(super) fn new(name: &str, arity: usize, summary: &Summary, origin: Origin) -> External {
        let is_plain = summary.is_described() && !matches!(origin, Origin::Hook(_));
        let is_bundled = matches!(origin, Origin::System | Origin::Autoloaded(_));
        let argument = |place| ExternalArgument {
            called: summary.called(place),
            timing: Timing::of(summary, place),
            gives: results::given(name, arity, place).filter(|_| is_bundled),
            gives_items: results::given_items(name, arity, place).filter(|_| is_bundled),
            is_list: is_bundled && results::is_list(name, arity, place),
            leaves: summary.leaves(place),
            is_kept: is_plain && summary.keeps(place),
        };
        let arguments = (0..arity).map(argument).collect();
        let sinks = summary.effects.iter().filter_map(|effect| match *effect {
            Effect::Sink(place) if place < arity => {
                Some(Need { alternatives: vec![vec![(place, Degree::Bound)]] })
            }
            _ => None,
        });
        let needs = summary.needs().iter().cloned().chain(sinks).collect();
        External { needs, arguments, is_format: name == "format" && arity > 1 }
    }
}

/// When a library predicate calls a goal that it is given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Timing {
    /// At once, and its bindings stand, as in `with_output_to/2`.
    InPlace,
    /// On the terms as they are, and its bindings are undone, as in `thread_create/2`.
    Aside,
    Unknown,
}

impl Timing {
    fn of(summary: &Summary, place: usize) -> Timing {
        let calls = |effect: &Effect| match effect {
            Effect::Calls(goal, more) => *goal == place && more.is_empty(),
            _ => false,
        };
        let binds_no_goal = |effect: &&Effect| {
            matches!(effect, Effect::Ground(_) | Effect::IsGround(_) | Effect::IsBound(_))
        };
        match summary.effects.iter().find(|effect| !binds_no_goal(effect)) {
            _ if !summary.cases.is_empty() => Timing::Unknown,
            Some(first) if calls(first) => Timing::InPlace,
            Some(Effect::Undone(undone)) if undone.first().is_some_and(calls) => Timing::Aside,
            _ => Timing::Unknown,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ExternalArgument {
    pub called: Option<Called>,
    pub timing: Timing,
    /// How far it is instantiated on success.
    pub leaves: Option<Degree>,
    /// What it is on success, if it was unbound.
    pub gives: Option<Kinds>,
    /// The same for each item, if it is a list.
    pub gives_items: Option<Kinds>,
    /// Whether there is no success unless it is a list.
    pub is_list: bool,
    /// Whether the predicate binds nothing through it.
    pub is_kept: bool,
}
