//! Follows an unbound variable from the goal that it harms back to the clause that made it.
//!
//! A goal that is harmed in one variant proves little, for the variant may stem from a path that no
//! run takes. So a fault is *certain* only if it happens on every path to its goal, and each call
//! that handed the variable down leads to it on every path too.

use std::collections::VecDeque;

use ahash::HashSet;

use super::code::SiteId;
use super::draft::{Draft, Grade, Spot};
use super::flow::{Event, Origin, VariantId, Visit};
use super::graph::Graph;
use super::roots::RootSource;

/// The different causes that are reported for one goal.
const MOST_CAUSES: usize = 3;

/// A variant in which an unbound variable does harm.
#[derive(Clone)]
pub(super) struct Harm {
    pub variant: VariantId,
    pub origin: Origin,
    pub is_certain: bool,
    /// Whether a call on the way left out values that may rule it out.
    is_blurred: bool,
    /// The calls from this variant down to the one whose goal is harmed, innermost first.
    calls: Vec<SiteId>,
    /// The place among the harms that [`causes`] was given.
    pub first: usize,
}

impl Harm {
    pub fn new(variant: VariantId, origin: Origin, is_certain: bool) -> Harm {
        Harm { variant, origin, is_certain, is_blurred: false, calls: Vec::new(), first: 0 }
    }

    /// The call that hands the variable down from the clause that made it.
    pub fn outermost_call(&self) -> Option<SiteId> {
        self.calls.last().copied()
    }

    pub fn grade(&self, graph: &Graph) -> Grade {
        let is_declared = self.origin.parameter.is_some()
            && graph.root_source(self.variant) == Some(RootSource::Declaration);
        match self.is_certain {
            true if is_declared => Grade::Warning,
            true => Grade::Error,
            false if self.origin.suspect.is_some() => Grade::Warning,
            false => Grade::Doubtful,
        }
    }

    /// Gives `draft` its trace, and a note and a mend if a variable looks like a slip.
    pub fn explain(&self, graph: &Graph, mut draft: Draft) -> Draft {
        let code = graph.code;
        draft.trace = graph.trace(self.variant);
        draft.trace.extend(self.calls.iter().rev());
        draft.wants_closer_look = draft.grade > Grade::Doubtful || self.is_blurred;
        if let Some(suspect) = self.origin.suspect {
            point_at_suspect(graph, suspect, &mut draft);
        } else if self.origin.parameter.is_some()
            && graph.root_source(self.variant) == Some(RootSource::Declaration)
            && let Some(predicate) = code.predicate(graph.variants[self.variant].procedure)
        {
            let declaration = Spot::Declaration(predicate.declarations.modes[0].location);
            draft
                .notes
                .push((declaration, "a declared mode lets the caller leave it unbound".into()));
            draft.help = "mend the declared mode, or bind the variable first".into();
        }
        draft
    }
}

pub(super) fn point_at_suspect(graph: &Graph, suspect: u16, draft: &mut Draft) {
    let code = graph.code;
    let suspect = &code.suspects[usize::from(suspect)];
    let name = code.text(suspect.name);
    let scope = if suspect.is_elsewhere { "branch" } else { "clause" };
    let spot = Spot::Term(suspect.clause, suspect.occurrence);
    draft.notes.push((spot, format!("{name} occurs only once in this {scope}")));
    draft.help = match suspect.near {
        Some(near) => {
            format!("if {name} and {} are one variable, spell them alike", code.text(near))
        }
        None => format!("bind {name}, or put the variable that was meant in its place"),
    };
}

/// Whether every one of the `visits` of a site that ran its goal is `harmed`.
pub(super) fn is_certain(visits: &[Visit], harmed: impl Fn(Event) -> bool) -> bool {
    visits.iter().all(|visit| matches!(visit.event, Event::Skips) || harmed(visit.event))
}

/// Where the variables come from that do these harms, which are all to one goal. Only the surest
/// causes are given.
pub(super) fn causes(graph: &Graph, harms: Vec<Harm>) -> Vec<Harm> {
    let mut pending: VecDeque<Harm> =
        harms.into_iter().enumerate().map(|(first, harm)| Harm { first, ..harm }).collect();
    let (mut doomed, mut seen, mut found) = (HashSet::default(), HashSet::default(), Vec::new());
    while let Some(harm) = pending.pop_front() {
        let Some(parameter) = harm.origin.parameter else {
            found.push(harm);
            continue;
        };
        if !seen.insert((harm.variant, harm.origin, harm.is_certain)) {
            continue;
        }
        if harm.is_certain {
            doomed.insert(harm.variant);
        }
        for caller in graph.callers(harm.variant) {
            if graph.code.sites[caller.site].expects_error {
                continue;
            }
            let variant = &graph.variants[caller.variant];
            let is_doomed =
                |event| matches!(event, Event::Calls(edge) if doomed.contains(&edge.callee));
            let is_certain =
                harm.is_certain && is_certain(variant.visits_of(caller.site), is_doomed);
            let origin = variant.origin(caller.edge, parameter);
            pending.push_back(Harm {
                variant: caller.variant,
                origin: Origin { suspect: origin.suspect.or(harm.origin.suspect), ..origin },
                is_certain: is_certain && !caller.edge.is_blurred,
                is_blurred: (is_certain && caller.edge.is_blurred) || harm.is_blurred,
                calls: harm.calls.iter().copied().chain([caller.site]).collect(),
                first: harm.first,
            });
        }
        if graph.root_source(harm.variant).is_some() {
            found.push(harm);
        }
    }
    let best = found.iter().map(|harm| harm.grade(graph)).max();
    found.retain(|harm| Some(harm.grade(graph)) == best);
    let mut sources = HashSet::default();
    found.retain(|harm| sources.insert(harm.origin.suspect.ok_or(harm.outermost_call())));
    found.truncate(if best == Some(Grade::Error) { MOST_CAUSES } else { 1 });
    found
}
