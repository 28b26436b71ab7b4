//! How much was lost to what, and why an argument is not known.

use std::collections::BTreeMap;
use std::fmt;

use tritset_prolog::{Database, PredicateId};

use super::blame::{Blame, Cause, Place};
use super::{Predicate, Warning, WarningKind, qualified_indicator};
use crate::code::Code;

/// A trail longer than this is cut in the middle.
const LONGEST_TRAIL: usize = 12;

/// One of the two moments at which the arguments of a predicate are described.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Port {
    Call,
    Success,
}

impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Port::Call { "call" } else { "success" })
    }
}

/// Something that the analysis could not know, and how many arguments it cost.
///
/// An argument at a port is lost if it is neither ground nor free, and is put down to the nearest
/// cause that reaches it. Causes hide each other: mending one may bring the next to light.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loss {
    pub(super) cause: Warning,
    pub(super) advice: &'static str,
    pub(super) arguments: usize,
}

impl Loss {
    /// What could not be known.
    pub fn message(&self) -> &str {
        self.cause.message()
    }

    /// The file and line of the cause, if it has one.
    pub fn place(&self) -> Option<(&str, usize)> {
        self.cause.place()
    }

    /// What can be done about it.
    pub fn advice(&self) -> &str {
        self.advice
    }

    /// How many arguments it cost, counted at both ports.
    pub fn arguments(&self) -> usize {
        self.arguments
    }

    pub(super) fn is_of_entries(&self) -> bool {
        self.advice == GIVE_MODES
    }
}

/// Why one argument is neither ground nor free at one port. It displays as the way from there back
/// to the cause, a step to a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    pub(super) port: Port,
    pub(super) argument: usize,
    /// The arguments that it got its term from, the nearest first.
    pub(super) trail: Vec<String>,
    pub(super) cause: Warning,
    pub(super) advice: &'static str,
}

impl Reason {
    /// The argument, counted from 0.
    pub fn argument(&self) -> usize {
        self.argument
    }

    /// Whether this is about the call, and not the success.
    pub fn is_at_call(&self) -> bool {
        self.port == Port::Call
    }

    /// The cause.
    pub fn message(&self) -> &str {
        self.cause.message()
    }

    /// The file and line of the cause, if it has one.
    pub fn place(&self) -> Option<(&str, usize)> {
        self.cause.place()
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "argument {} at {}", self.argument + 1, self.port)?;
        self.trail.iter().try_for_each(|step| writeln!(f, "  from {step}"))?;
        write!(f, "  because {}\n  {}", self.cause, self.advice)
    }
}

const GIVE_MODES: &str = "Give modes with --entry, or declare them with PlDoc's ++ and --.";

fn advice(kind: WarningKind) -> &'static str {
    match kind {
        WarningKind::UnknownPredicate => {
            "Describe it in a file for --trust, or have its source read with -p."
        }
        WarningKind::UnknownGoal => {
            "Write out the goals that it can be, or start below it with --entry."
        }
        WarningKind::Dynamic => {
            "Write out the heads of its clauses, and name the entries with --entry."
        }
        WarningKind::Coroutining => {
            "Where the terms are known to be ground, say so with ground/1 or must_be/2."
        }
        WarningKind::Store => "Keep ground terms there, or pass the term as an argument.",
        WarningKind::DestructiveAssignment => {
            "Assign only ground terms, into a term that is written ground."
        }
        WarningKind::Expansion => {
            "Analyse the clauses that listing/1 prints once the program is loaded."
        }
        WarningKind::Loading => "Say where the file is with -p.",
        WarningKind::Widened => "Allow more work with --budget.",
    }
}

/// Puts the lost arguments down to their causes.
pub(super) struct Accounts<'a> {
    pub database: &'a Database,
    pub code: &'a Code,
    pub blame: Blame,
    /// The causes that the trace does not see, since they act on the finished fixpoint.
    pub afterwards: &'a dyn Fn(PredicateId, usize) -> Option<Warning>,
}

impl Accounts<'_> {
    /// The losses, the costliest first. Gives each predicate its reasons if they are `wanted`.
    pub fn losses(&self, predicates: &mut [Predicate], wanted: bool) -> Vec<Loss> {
        let mut counts = BTreeMap::<Cause, usize>::new();
        let mut losses: Vec<Loss> = Vec::new();
        for (id, predicate) in predicates.iter_mut().enumerate() {
            let mut reasons = Vec::new();
            for (port, argument) in lost_arguments(predicate) {
                let trail = self.blame.trail((id, port, argument));
                let traced = trail.as_ref().map(|trail| trail.0);
                let own = Cause::Clause(Some(id), self.database.predicates[id].location);
                let is_traced = traced.is_some_and(|cause| !matches!(cause, Cause::Clause(..)));
                let (cause, advice, trail) =
                    match (self.afterwards)(id, argument).filter(|_| !is_traced) {
                        Some(cause) => {
                            let advice = advice(cause.kind());
                            match losses.iter_mut().find(|loss| loss.cause == cause) {
                                Some(loss) => loss.arguments += 1,
                                None => {
                                    losses.push(Loss { cause: cause.clone(), advice, arguments: 1 })
                                }
                            }
                            (cause, advice, Vec::new())
                        }
                        None => {
                            *counts.entry(traced.unwrap_or(own)).or_default() += 1;
                            if !wanted {
                                continue;
                            }
                            let (cause, advice) = self.describe(traced.unwrap_or(own));
                            (
                                cause,
                                advice,
                                trail.map_or(Vec::new(), |trail| {
                                    self.steps((id, port, argument), trail.1)
                                }),
                            )
                        }
                    };
                reasons.extend(wanted.then_some(Reason { port, argument, trail, cause, advice }));
            }
            predicate.reasons = reasons;
        }
        for (cause, arguments) in
            counts.into_iter().filter(|count| !matches!(count.0, Cause::Clause(..)))
        {
            let (cause, advice) = self.describe(cause);
            losses.push(Loss { cause, advice, arguments });
        }
        losses.sort_by_key(|loss| std::cmp::Reverse(loss.arguments));
        losses
    }

    fn describe(&self, cause: Cause) -> (Warning, &'static str) {
        let name = |owner: Option<PredicateId>| {
            owner.map_or("a directive".into(), |owner| qualified_indicator(self.database, owner))
        };
        let (message, location, advice) = match cause {
            Cause::Warning(warning) => {
                let warning = &self.code.warnings[warning];
                return (warning.clone(), advice(warning.kind()));
            }
            Cause::Entry => ("the entries may be given any terms".into(), None, GIVE_MODES),
            Cause::Summary(owner, location) => (
                format!(
                    "a built-in predicate or a hook's caller may give {} any term",
                    name(owner)
                ),
                Some(location),
                "Test the term with ground/1 or must_be/2, or give a closer summary with --trust.",
            ),
            Cause::Clause(owner, location) => (
                format!("{} may leave a variable in it", name(owner)),
                Some(location),
                "No unknown code is involved. --points shows the state before each goal.",
            ),
        };
        (Warning::new(self.database, WarningKind::UnknownPredicate, message, location), advice)
    }

    fn steps(&self, start: Place, trail: impl Iterator<Item = Place>) -> Vec<String> {
        let mut places: Vec<Place> = trail.filter(|&place| place != start).collect();
        places.dedup();
        let step = |&(id, port, argument): &Place| {
            let location = self.database.predicates[id].location;
            let (name, file) =
                (qualified_indicator(self.database, id), &self.database.files[location.file]);
            format!("argument {} of {name} at {port}, {file}:{}", argument + 1, location.line)
        };
        if places.len() <= LONGEST_TRAIL {
            return places.iter().map(step).collect();
        }
        let (first, last) =
            (&places[..LONGEST_TRAIL / 2], &places[places.len() - LONGEST_TRAIL / 2..]);
        let gap = format!("{} more", places.len() - LONGEST_TRAIL);
        first.iter().map(step).chain([gap]).chain(last.iter().map(step)).collect()
    }
}

fn lost_arguments(predicate: &Predicate) -> Vec<(Port, usize)> {
    let ports = [(Port::Call, predicate.call()), (Port::Success, predicate.success())];
    let mut lost = Vec::new();
    for (port, facts) in ports.into_iter().filter_map(|(port, facts)| Some((port, facts?))) {
        let is_lost = |&argument: &usize| {
            !facts.ground().contains(argument) && !facts.free().contains(argument)
        };
        lost.extend((0..facts.width()).filter(is_lost).map(|argument| (port, argument)));
    }
    lost
}
