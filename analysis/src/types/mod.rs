//! Which terms a variable can be bound to at each place of a clause: a set-based type analysis.
//!
//! A sharing domain sees a term as the set of its variables. So it cannot tell that the value in
//! `_{size: 3}` is ground, or that a list of options lacks `trace(true)`. The [flow graph](crate::flow)
//! sees names, but not which way they travel. This analysis runs the clauses from the entries, and
//! sees both:
//!
//! 1. A `value` is a set of terms that is closed under instantiation. An unbound variable is thus
//!    just "any term", unification is intersection, and aliases need no care.
//! 2. A compound term is known by the one of the `sites` that has built it, which keeps the number
//!    of values finite.
//! 3. A procedure has a variant for each way in which its arguments are ground, bound or unknown.
//!    Each clause of a variant is `run` again whenever something that it has read grows.
//!
//! The compiler asks it which goals a variable can be, and falls back on the flow graph where the
//! answer is "any". At the end its `findings` go into the code, as tests of groundness and failures.

mod agenda;
mod describe;
mod findings;
mod run;
mod sites;
mod state;
mod value;

use ahash::RandomState;
use smallvec::SmallVec;
use tritset_prolog::{Atom, Terms};

use crate::code::{Code, Field, Link, ProcedureId, Variable};
pub(crate) use agenda::Allowance;
use agenda::{Agenda, Readers, TaskId};
use findings::Findings;
use sites::{Functor, Sites};
use state::{Fails, Outcome};
use value::{Member, Value};

/// A procedure has so many variants, and one more for all further calls.
const MAX_VARIANTS: usize = 8;
/// Below this many nested goals, a new variant waits for its turn, which bounds the stack.
const MAX_DEPTH: usize = 32;

/// Only ever looked up, so that no result depends on its order.
type Table<K, V> = std::collections::HashMap<K, V, RandomState>;
type Values = SmallVec<[Value; 4]>;
type VariantId = u32;

/// The join of some tuples of terms, if there has been one.
#[derive(Default)]
struct Tuples {
    values: Option<Values>,
    readers: Readers,
}

impl Tuples {
    fn read(&mut self, agenda: &Agenda) -> Outcome<Values> {
        agenda.note_reader(&mut self.readers);
        self.values.clone().ok_or(Fails)
    }

    fn absorb(&mut self, new: Values, agenda: &mut Agenda) {
        let has_grown = match &mut self.values {
            Some(known) => absorb_each(known, &new, agenda),
            none => none.replace(new).is_none(),
        };
        if has_grown {
            agenda.wake(&mut self.readers);
        }
    }
}

fn absorb_each(known: &mut Values, new: &Values, agenda: &mut Agenda) -> bool {
    agenda.spend(new.iter().map(Value::len).sum());
    known.iter_mut().zip(new).fold(false, |has_grown, (known, new)| known.absorb(new) | has_grown)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Ground,
    Bound,
    Unknown,
}

struct Variant {
    procedure: ProcedureId,
    modes: SmallVec<[Mode; 8]>,
    call: Values,
    success: Tuples,
    /// One for each clause.
    tasks: Vec<TaskId>,
}

/// The terms that a procedure gets as its first argument, without the modules before them.
pub(crate) struct Goals {
    /// Each name, with its arity unless that may be any.
    pub functors: Vec<(Atom, Option<usize>)>,
    /// The modules, of which an unknown one is none.
    pub modules: Vec<Option<Atom>>,
}

/// What an assignment does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    /// It is never reached.
    Nothing,
    /// It puts a number in the place of another, which changes no type.
    Numbers,
    Terms,
}

pub(crate) struct Types<'p> {
    sites: Sites<'p>,
    agenda: Agenda,
    variants: Vec<Variant>,
    by_procedure: Table<ProcedureId, SmallVec<[VariantId; 2]>>,
    /// The variant and the clause of each task.
    tasks: Vec<(VariantId, usize)>,
    stores: Vec<Tuples>,
    /// For a procedure and a clause, the variables whose terms may be changed in place.
    exposed: Table<(ProcedureId, usize), Vec<Variable>>,
    changes: Table<usize, Change>,
    findings: Findings,
    /// How deep steps and calls are nested at the moment.
    depth: usize,
}

impl<'p> Types<'p> {
    pub fn new(terms: &'p Terms, allowance: Allowance) -> Self {
        Types {
            sites: Sites::new(terms),
            agenda: Agenda::new(allowance),
            variants: Vec::new(),
            by_procedure: Table::default(),
            tasks: Vec::new(),
            stores: Vec::new(),
            exposed: Table::default(),
            changes: Table::default(),
            findings: Findings::default(),
            depth: 0,
        }
    }

    /// What is left of the allowance. Once it is spent, no answer may be relied on.
    pub fn allowance(&self) -> Allowance {
        self.agenda.allowance
    }

    /// Brings the analysis up to date with `code`, which may have got clauses since the last time.
    pub fn solve(&mut self, code: &Code) {
        self.stores.resize_with(code.stores, Tuples::default);
        for variant in 0..self.variants.len() as VariantId {
            self.new_tasks(code, variant).for_each(|task| self.agenda.add(task));
        }
        for entry in code.loading.into_iter().chain([code.root]) {
            // Whether the entries succeed is of no interest.
            let _ = self.call(code, entry, Values::new());
        }
        while let Some(task) = self.agenda.take() {
            self.run_task(code, task);
        }
    }

    /// Notes that the terms of these `variables` of a clause may be changed in place.
    pub fn expose(&mut self, procedure: ProcedureId, clause: usize, variables: Vec<Variable>) {
        let known = self.exposed.entry((procedure, clause)).or_default();
        if *known != variables {
            *known = variables;
            self.revisit(procedure);
        }
    }

    pub fn change(&self, assignment: usize) -> Change {
        self.changes.get(&assignment).copied().unwrap_or(Change::Nothing)
    }

    /// Has the clauses of `procedure` run again, since they have changed.
    pub fn revisit(&mut self, procedure: ProcedureId) {
        let variants = self.by_procedure.get(&procedure).into_iter().flatten();
        let tasks = variants.flat_map(|&variant| &self.variants[variant as usize].tasks);
        tasks.for_each(|&task| self.agenda.add(task));
    }

    /// The goals that `procedure` is given, unless one may have any name.
    pub fn goals(&mut self, procedure: ProcedureId) -> Option<Goals> {
        let mut given = Value::default();
        for &variant in self.by_procedure.get(&procedure).into_iter().flatten() {
            given.absorb(&self.variants[variant as usize].call[0]);
        }
        let (sites, agenda) = (&mut self.sites, &mut self.agenda);
        let mut functors = Vec::new();
        for member in sites.ends(&given, Link::MODULE, agenda).members() {
            match sites.functor(member) {
                Functor::Text => functors.push((Atom::CONS, Some(2))),
                Functor::Named(name, arity) => functors.push((name, arity)),
                Functor::Number => {}
                Functor::Unknown | Functor::Unnamed(_) => return None,
            }
        }
        let qualified = sites.nodes(&given, Link::MODULE, agenda);
        let name = |member| if let Member::Atom(name) = member { Some(name) } else { None };
        let modules = sites.part(&qualified, Field::Index(0), agenda).members().map(name).collect();
        Some(Goals { functors, modules })
    }

    /// Replaces the notes of `code` by what is known there.
    pub fn refine(&self, code: &mut Code) {
        self.findings.replace_notes(code);
    }

    /// The successes so far of a call. A new variant is run on the spot, so that most callers read
    /// a finished success the first time.
    fn call(&mut self, code: &Code, procedure: ProcedureId, call: Values) -> Outcome<Values> {
        let mode = |value: &Value| match (value.is_ground(), value.is_any()) {
            (true, _) => Mode::Ground,
            (false, false) => Mode::Bound,
            (false, true) => Mode::Unknown,
        };
        let modes = call.iter().map(mode).collect();
        let known = self.by_procedure.entry(procedure).or_default();
        let alike = known.iter().find(|&&variant| self.variants[variant as usize].modes == modes);
        let id = match alike.or(known.get(MAX_VARIANTS)) {
            Some(&id) => {
                let variant = &mut self.variants[id as usize];
                if absorb_each(&mut variant.call, &call, &mut self.agenda) {
                    variant.tasks.iter().for_each(|&task| self.agenda.add(task));
                }
                id
            }
            None => {
                let id = self.variants.len() as VariantId;
                known.push(id);
                let (success, tasks) = Default::default();
                self.variants.push(Variant { procedure, modes, call, success, tasks });
                for task in self.new_tasks(code, id) {
                    match self.depth < MAX_DEPTH && !self.agenda.is_spent() {
                        true => self.run_task(code, task),
                        false => self.agenda.add(task),
                    }
                }
                id
            }
        };
        self.variants[id as usize].success.read(&self.agenda)
    }

    /// A task for each clause that `variant` has none for yet.
    fn new_tasks(&mut self, code: &Code, id: VariantId) -> std::ops::Range<TaskId> {
        let (variant, first) = (&mut self.variants[id as usize], self.tasks.len() as TaskId);
        for clause in variant.tasks.len()..code.procedures[variant.procedure].clauses.len() {
            variant.tasks.push(self.tasks.len() as TaskId);
            self.tasks.push((id, clause));
        }
        first..self.tasks.len() as TaskId
    }

    fn run_task(&mut self, code: &Code, task: TaskId) {
        let (variant, index) = self.tasks[task as usize];
        let procedure = self.variants[variant as usize].procedure;
        let Some(clause) = code.procedures[procedure].clauses.get(index) else { return };
        let exposed = self.exposed.get(&(procedure, index)).cloned().unwrap_or_default();
        let caller = self.agenda.running.replace(task);
        if let Ok(success) = self.run_clause(code, variant, clause, &exposed) {
            self.variants[variant as usize].success.absorb(success, &mut self.agenda);
        }
        self.agenda.running = caller;
    }
}
