//! Follows an unbound variable from the goal that it harms back to the clause that made it.
//!
//! A goal that is harmed in one variant proves little, for the variant may stem from a path that no
//! run takes. So a fault is *certain* only if it happens on every path to its goal, and each call
//! that handed the variable down leads to it on every path too.

use std::cmp::Reverse;
use std::collections::VecDeque;

use ahash::HashSet;
use tritset_prolog::{Term, TermId};

use super::code::{Code, Role, SiteId};
use super::draft::{Draft, Grade, Spot};
use super::flow::{Event, Origin, Variant, VariantId, Visit};
use super::graph::{Caller, Graph};
use super::roots::RootSource;

/// On which of the paths to its site a harm is done.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Paths {
    /// Only on paths that the author seems to have ruled out, or of which too little is known.
    Unlikely,
    Some,
    /// On all, but a call on the way left out values that may rule the harm out.
    AllIfUnblurred,
    /// On all, but only for certain values in the call of this variant, which no run may give.
    AllOfThisVariant,
    All,
}

/// Whether the calls between a site and the harmed goal can also succeed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Escape {
    Never,
    /// By another clause.
    ByClause,
    /// Perhaps by a cut or a condition that may go either way.
    ByChoice,
}

impl Escape {
    fn of(variant: &Variant) -> Escape {
        match variant.has_open_choice {
            _ if variant.answers.is_empty() => Escape::Never,
            true => Escape::ByChoice,
            false => Escape::ByClause,
        }
    }
}

/// A variant in which an unbound variable does harm.
#[derive(Clone)]
pub(super) struct Harm {
    variant: VariantId,
    /// The harmed goal, or the call that leads to it from this variant.
    site: SiteId,
    pub origin: Origin,
    paths: Paths,
    escape: Escape,
    /// The calls from this variant down to the one whose goal is harmed, innermost first.
    calls: Vec<SiteId>,
    /// The place among the harms that [`cause`] was given.
    pub first: usize,
}

impl Harm {
    pub fn new(variant: VariantId, site: SiteId, origin: Origin, is_certain: bool) -> Harm {
        let paths = if is_certain { Paths::All } else { Paths::Some };
        Harm { variant, site, origin, paths, escape: Escape::Never, calls: Vec::new(), first: 0 }
    }

    /// Whether it is done on every path of its trace.
    pub fn is_certain(&self) -> bool {
        self.paths >= Paths::AllOfThisVariant
    }

    /// Whether the site seems to be meant for other modes: an earlier clause commits to the case that
    /// the variable is unbound, or the way here depends on the mode of a term that is not known.
    fn is_other_mode(&self, graph: &Graph) -> bool {
        let (code, variant) = (graph.code, &graph.variants[self.variant]);
        let first = code.clause_at(self.site).sites.start;
        let mut earlier = variant.visits.iter().take_while(|visit| visit.site < self.site);
        earlier.any(|visit| match visit.event {
            _ if code.sites[visit.site].role == Role::Step && visit.site < first => false,
            Event::FindsUnbound(found) => {
                visit.site < first && found.parameter == self.origin.parameter
            }
            Event::TestsMode => !variant.answers.is_empty() && self.origin.suspect.is_none(),
            _ => false,
        })
    }

    /// Whether the clause that makes the variable is also run in a way that does no harm at the site.
    fn is_harmless_elsewhere(&self, graph: &Graph, harmful: &HashSet<(VariantId, SiteId)>) -> bool {
        let procedure = graph.variants[self.variant].procedure;
        let mut siblings = graph.live().filter(|(_, variant)| variant.procedure == procedure);
        siblings.any(|(id, variant)| {
            !variant.visits_of(self.site).is_empty() && !harmful.contains(&(id, self.site))
        })
    }

    /// Whether the caller writes `_` for an argument, trusting a choice in the callee to leave it unused.
    fn is_deliberate(&self, code: &Code) -> bool {
        let (terms, names) = (&code.database.terms, code.clause_at(self.site).names);
        let is_void = |&argument: &TermId| {
            matches!(terms.get(argument), Term::Variable(variable)
                if code.text(names[variable as usize]).starts_with('_') && terms.span(argument).is_some())
        };
        self.escape == Escape::ByChoice && code.arguments_at(self.site).iter().any(is_void)
    }

    /// The call that hands the variable down from the clause that made it.
    pub fn outermost_call(&self) -> Option<SiteId> {
        self.calls.last().copied()
    }

    /// Whether the variable is unbound only as far as a declared mode allows it.
    fn is_declared(&self, graph: &Graph) -> bool {
        self.origin.parameter.is_some()
            && graph.root_source(self.variant) == Some(RootSource::Declaration)
    }

    pub fn grade(&self, graph: &Graph) -> Grade {
        let site = &graph.code.sites[self.site];
        let is_unguarded =
            self.escape == Escape::Never && !site.is_nested && site.role == Role::Step;
        match self.paths {
            Paths::All if !self.is_declared(graph) => Grade::Error,
            _ if self.origin.suspect.is_some() => Grade::Warning,
            Paths::All
                if self.escape.max(Escape::of(&graph.variants[self.variant]))
                    < Escape::ByChoice =>
            {
                Grade::Warning
            }
            Paths::AllOfThisVariant => Grade::Warning,
            Paths::Some if is_unguarded && self.origin.parameter.is_none() => Grade::Warning,
            _ => Grade::Doubtful,
        }
    }

    /// Gives `draft` its trace, and a note and a mend if a variable looks like a slip.
    pub fn explain(&self, graph: &Graph, mut draft: Draft) -> Draft {
        let code = graph.code;
        draft.trace = graph.trace(self.variant);
        draft.trace.extend(self.calls.iter().rev());
        draft.wants_closer_look =
            draft.grade > Grade::Doubtful || self.paths == Paths::AllIfUnblurred;
        if let Some(suspect) = self.origin.suspect {
            point_at_suspect(graph, suspect, &mut draft);
        } else if self.is_declared(graph)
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
    let (mut seen, mut found) = (HashSet::default(), Vec::new());
    // The sites that are harmed on all their paths, and their variants if a caller is to blame.
    let (mut harmful, mut doomed) = (HashSet::default(), HashSet::default());
    while let Some(mut harm) = pending.pop_front() {
        if harm.paths > Paths::Some {
            harmful.insert((harm.variant, harm.site));
        }
        let Some(parameter) = harm.origin.parameter else {
            if harm.is_deliberate(graph.code) {
                harm.paths = Paths::Unlikely;
            }
            found.push(harm);
            continue;
        };
        if harm.is_other_mode(graph) {
            harm.paths = Paths::Unlikely;
        }
        if !seen.insert((harm.variant, harm.origin, harm.paths)) {
            continue;
        }
        if harm.paths > Paths::Some {
            doomed.insert(harm.variant);
        }
        let callers = graph.callers(harm.variant).iter();
        let callers = callers.filter(|caller| !graph.code.sites[caller.site].expects_error);
        pending.extend(callers.map(|caller| handed_down(graph, &harm, parameter, caller, &doomed)));
        if graph.root_source(harm.variant).is_some() {
            found.push(harm);
        }
    }
    for harm in &mut found {
        if harm.paths == Paths::All
            && harm.origin == Origin::default()
            && harm.is_harmless_elsewhere(graph, &harmful)
        {
            harm.paths = Paths::AllOfThisVariant;
        }
    }
    found.into_iter().min_by_key(|harm| Reverse((harm.grade(graph), harm.paths)))
}

/// The harm that `caller` does by handing `harm` its variable.
fn handed_down(
    graph: &Graph,
    harm: &Harm,
    parameter: u16,
    caller: &Caller,
    doomed: &HashSet<VariantId>,
) -> Harm {
    let variant = &graph.variants[caller.variant];
    let is_doomed = |event| matches!(event, Event::Calls(edge) if doomed.contains(&edge.callee));
    let paths = match is_certain(variant.visits_of(caller.site), is_doomed) {
        true if caller.edge.is_blurred => Paths::AllIfUnblurred,
        true => Paths::All,
        false if caller.edge.is_blurred => Paths::Unlikely,
        false => Paths::Some,
    };
    let origin = variant.origin(caller.edge, parameter);
    Harm {
        variant: caller.variant,
        site: caller.site,
        origin: Origin { suspect: origin.suspect.or(harm.origin.suspect), ..origin },
        paths: paths.min(harm.paths),
        escape: harm.escape.max(Escape::of(&graph.variants[harm.variant])),
        calls: harm.calls.iter().copied().chain([caller.site]).collect(),
        first: harm.first,
    }
}
