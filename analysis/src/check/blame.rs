//! Follows an unbound variable from the goal that it harms back to the clause that made it.
//!
//! A goal that is harmed in one variant proves little, for the variant may stem from a path that no
//! run takes. So a fault is *certain* only if it happens on every path to its goal, and each call
//! that handed the variable down leads to it on every path too.

use std::cmp::Reverse;
use std::collections::VecDeque;

use ahash::HashSet;
use tritset_prolog::{Term, TermId};

use super::code::{Code, SiteId};
use super::draft::{Draft, Grade, Spot};
use super::flow::{Event, Origin, VariantId, Visit};
use super::graph::Graph;
use super::roots::RootSource;

/// A variant in which an unbound variable does harm.
#[derive(Clone)]
pub(super) struct Harm {
    pub variant: VariantId,
    pub origin: Origin,
    pub is_certain: bool,
    /// Whether a call on the way left out values that may rule it out.
    is_blurred: bool,
    /// Whether a choice on the way may go either way, and lead to a success without harm.
    is_avoidable: bool,
    /// The harmed goal, or the call that leads to it from this variant.
    site: SiteId,
    /// The calls from this variant down to the one whose goal is harmed, innermost first.
    calls: Vec<SiteId>,
    /// The place among the harms that [`cause`] was given.
    pub first: usize,
}

impl Harm {
    pub fn new(variant: VariantId, site: SiteId, origin: Origin, is_certain: bool) -> Harm {
        let (is_blurred, is_avoidable) = (false, false);
        Harm {
            variant,
            site,
            origin,
            is_certain,
            is_blurred,
            is_avoidable,
            calls: Vec::new(),
            first: 0,
        }
    }

    /// Whether an earlier clause has seen to the case that the variable is unbound, so that this one
    /// is for other modes.
    fn is_other_mode(&self, graph: &Graph) -> bool {
        let first = graph.code.clause_at(self.site).sites.start;
        let mut earlier =
            graph.variants[self.variant].visits.iter().take_while(|visit| visit.site < first);
        earlier.any(|visit| {
            matches!(visit.event, Event::FindsUnbound(found) if found.parameter == self.origin.parameter)
        })
    }

    /// Whether the caller writes `_` for an argument, trusting a choice in the callee to leave it unused.
    fn is_deliberate(&self, code: &Code) -> bool {
        let (terms, names) = (&code.database.terms, code.clause_at(self.site).names);
        let is_void = |&argument: &TermId| {
            matches!(terms.get(argument), Term::Variable(variable)
                if code.text(names[variable as usize]).starts_with('_') && terms.span(argument).is_some())
        };
        self.is_avoidable && code.arguments_at(self.site).iter().any(is_void)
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

/// Where the variable comes from that does one of these harms, which are all to one goal. Of several
/// causes it gives the surest.
pub(super) fn cause(graph: &Graph, harms: Vec<Harm>) -> Option<Harm> {
    let mut pending: VecDeque<Harm> =
        harms.into_iter().enumerate().map(|(first, harm)| Harm { first, ..harm }).collect();
    let (mut doomed, mut seen, mut found) = (HashSet::default(), HashSet::default(), Vec::new());
    while let Some(mut harm) = pending.pop_front() {
        let Some(parameter) = harm.origin.parameter else {
            harm.is_certain &= !harm.is_deliberate(graph.code);
            found.push(harm);
            continue;
        };
        harm.is_certain &= !harm.is_other_mode(graph);
        if !seen.insert((harm.variant, harm.origin, harm.is_certain)) {
            continue;
        }
        if harm.is_certain {
            doomed.insert(harm.variant);
        }
        let callee = &graph.variants[harm.variant];
        let callers = graph.callers(harm.variant).iter();
        for caller in callers.filter(|caller| !graph.code.sites[caller.site].expects_error) {
            let variant = &graph.variants[caller.variant];
            let is_doomed =
                |event| matches!(event, Event::Calls(edge) if doomed.contains(&edge.callee));
            let is_certain =
                harm.is_certain && is_certain(variant.visits_of(caller.site), is_doomed);
            let origin = variant.origin(caller.edge, parameter);
            pending.push_back(Harm {
                variant: caller.variant,
                site: caller.site,
                origin: Origin { suspect: origin.suspect.or(harm.origin.suspect), ..origin },
                is_certain: is_certain && !caller.edge.is_blurred,
                is_blurred: (is_certain && caller.edge.is_blurred) || harm.is_blurred,
                is_avoidable: harm.is_avoidable
                    || (callee.has_open_choice && !callee.answers.is_empty()),
                calls: harm.calls.iter().copied().chain([caller.site]).collect(),
                first: harm.first,
            });
        }
        if graph.root_source(harm.variant).is_some() {
            found.push(harm);
        }
    }
    found.into_iter().min_by_key(|harm| (Reverse(harm.grade(graph)), !harm.is_blurred))
}
