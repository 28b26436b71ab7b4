//! The clauses of a program as trees of goals, with every call resolved.

mod arguments;
mod builtin;
mod external;
mod format;
mod lower;
mod meta;
mod mutation;
mod resolver;
mod results;
mod slips;

use std::ops::Range;

use tritset_prolog::{Atom, Database, Directive, Location, ModuleId, TermId};

pub(crate) use builtin::Builtin;
pub(crate) use external::Timing;
pub(crate) use format::Directives;
pub(crate) use lower::lower;
pub(crate) use resolver::{Resolver, Target};
pub(crate) use slips::{Suspect, distance, repeated_variables, variables};

/// A predicate of the program by its [`PredicateId`], or past those a directive.
pub(crate) type ProcedureId = usize;
/// A place in [`Code::clauses`].
pub(crate) type ClauseId = usize;
/// A place in [`Code::sites`]. The sites of a clause are numbered from left to right.
pub(crate) type SiteId = usize;
/// A place in [`Code::lambdas`].
pub(crate) type LambdaId = usize;

pub(crate) struct Code<'p> {
    pub database: &'p Database,
    /// The clauses of each procedure.
    pub procedures: Vec<Range<ClauseId>>,
    /// For each predicate, whether its answers are those of the clauses that were read, and no others.
    pub is_closed: Vec<bool>,
    pub clauses: Vec<Clause<'p>>,
    pub sites: Vec<Site>,
    /// Every name that the source calls, as a goal or as a closure.
    pub references: Vec<Reference>,
    pub suspects: Vec<Suspect>,
    pub lambdas: Vec<Lambda>,
}

impl<'p> Code<'p> {
    pub fn predicate(&self, procedure: ProcedureId) -> Option<&'p tritset_prolog::Predicate> {
        self.database.predicates.get(procedure)
    }

    pub fn directive(&self, procedure: ProcedureId) -> Option<&'p Directive> {
        self.database.directives.get(procedure.checked_sub(self.database.predicates.len())?)
    }

    pub fn arity(&self, procedure: ProcedureId) -> usize {
        self.predicate(procedure).map_or(0, |predicate| predicate.arity)
    }

    pub fn clauses_of(&self, procedure: ProcedureId) -> &[Clause<'p>] {
        &self.clauses[self.procedures[procedure].clone()]
    }

    pub fn clause_at(&self, site: SiteId) -> &Clause<'p> {
        &self.clauses[self.sites[site].clause]
    }

    /// The arguments of the goal at a site.
    pub fn arguments_at(&self, site: SiteId) -> &'p [TermId] {
        self.database.terms.callable(self.sites[site].goal).map_or(&[], |(_, arguments)| arguments)
    }
}

pub(crate) struct Clause<'p> {
    pub procedure: ProcedureId,
    /// None for a directive.
    pub source: Option<&'p tritset_prolog::Clause>,
    pub module: ModuleId,
    pub location: Location,
    pub names: &'p [Atom],
    /// The arguments of the head.
    pub head: &'p [TermId],
    /// The goals before the first cut that is not inside a control construct; all, if there is none.
    pub guard: Goal,
    /// The goals after that cut.
    pub committed: Option<Goal>,
    /// The first site is the head.
    pub sites: Range<SiteId>,
    /// For each variable, the last site at which it occurs. Empty for a fact.
    pub last_use: Vec<SiteId>,
    /// For each variable, its place in [`Code::suspects`]. Empty if it has none.
    pub suspects: Vec<Option<u16>>,
    /// The variables whose terms some goal may change in place.
    pub assigned: Vec<u32>,
}

/// A goal or a head in the source.
pub(crate) struct Site {
    pub goal: TermId,
    pub clause: ClauseId,
    pub role: Role,
    /// Whether it is inside a control construct, or an argument of another goal.
    pub is_nested: bool,
    /// Whether an error that it raises is looked for, by `catch/3` or by a test.
    pub expects_error: bool,
    /// Whether it stands behind the name of another module.
    pub is_qualified: bool,
}

/// What it means for a goal to fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// The clause fails.
    Step,
    /// Another branch or clause is taken.
    Condition,
    /// That is what the program hopes for, as under `\+`.
    Refutation,
}

pub(crate) enum Goal {
    Call(Call),
    Cut,
    And(Vec<Goal>),
    /// The site is the first one after it, as for the other branching goals.
    Or(Box<[Goal; 2]>, SiteId),
    If(Box<Conditional>, SiteId),
    /// A goal and its recovery, which starts from the state before the goal.
    Catch(Box<[Goal; 2]>, SiteId),
    /// The goal is run for what it may do wrong, and its bindings are undone.
    Aside(Box<Goal>),
    /// `findall/3`.
    Collect {
        template: TermId,
        goal: Box<Goal>,
        list: TermId,
    },
    /// The variables of the term may be bound to anything.
    Forget(TermId),
    /// Anything may fail here.
    Doubt,
    Fail,
}

impl Goal {
    pub const TRUE: Goal = Goal::And(Vec::new());
}

/// `condition -> then ; otherwise`, and what comes down to it: `*->`, `\+`, `once/1`, `ignore/1`.
pub(crate) struct Conditional {
    pub condition: Goal,
    pub then: Goal,
    pub otherwise: Goal,
}

#[derive(Clone, Copy)]
pub(crate) struct Call {
    pub site: SiteId,
    pub module: ModuleId,
    pub target: Target,
    /// How many unknown arguments follow those that are written, if the goal is a closure.
    pub extra: usize,
    /// The closure of a built-in such as `maplist/N`, if it is written there as a lambda.
    pub lambda: Option<LambdaId>,
}

/// `Parameters>>Body`.
pub(crate) struct Lambda {
    pub parameters: Vec<TermId>,
    pub body: Goal,
    /// Whether each call runs a copy of all of it, so that its variables are never bound.
    pub is_copied: bool,
}

/// A name that a goal or a closure calls.
pub(crate) struct Reference {
    /// The goal or the closure.
    pub term: TermId,
    /// The site of the goal, or of the goal that calls the closure.
    pub site: SiteId,
    pub module: ModuleId,
    pub name: Atom,
    pub arity: usize,
    pub target: Target,
}
