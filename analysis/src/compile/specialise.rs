//! One version of a procedure for each closure that it is given.
//!
//! The call `each(add(N), Xs)` is split into the *skeleton* `each(add(_), _)` and its *leaves* `N`
//! and `Xs`. The version for that skeleton takes the leaves as its parameters, and each of its
//! clauses starts by putting the closure together again, so that `call(G, X)` there is a call of
//! `add(N, X)`. The recursive call has the same skeleton, and so comes back to the same version.

use std::rc::Rc;

use tritset_prolog::{Atom, Location, PredicateId, Term, TermId};

use super::lambda::Lambda;
use super::loops::Loop;
use super::scope::Known;
use super::{Argument, Arguments, Compiler, Steps, Table, solve};
use crate::code::{Action, Claim, Equation, GOAL, ProcedureId, Variable, Variables};
use crate::flow::Class;

/// How deep a skeleton goes into an argument, modules and the rests of lists aside.
const MAX_DEPTH: usize = 6;
/// Past this many parts, the rest of an argument is left in holes.
const MAX_PARTS: usize = 48;
/// How many versions of one template other versions may ask for. A closure that grows with each
/// recursive call would otherwise have one for every skeleton.
const MAX_VERSIONS: usize = 48;
/// How many clauses all versions of the program's predicates may have together.
const MAX_CLAUSES: usize = 50_000;

/// Clauses that can be compiled for more than one skeleton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Template {
    Predicate(PredicateId),
    Lambda(Lambda),
    Loop(Loop),
}

/// One symbol of a skeleton. The arguments are listed one after another, each in prefix order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    Hole,
    Functor(Atom, usize),
    /// A ground term of the source.
    Constant(TermId),
    /// A lambda of the source. The value of each of its variables follows.
    Lambda(TermId),
}

/// A procedure that is yet to be compiled.
pub(super) struct Job {
    pub procedure: ProcedureId,
    template: Template,
    /// None if every argument is a hole.
    skeleton: Option<Rc<[Part]>>,
    /// The clause that first asked for it.
    pub location: Option<Location>,
}

impl Job {
    /// The predicate as it is written.
    pub fn general(predicate: PredicateId) -> Self {
        let template = Template::Predicate(predicate);
        Job { procedure: predicate, template, skeleton: None, location: None }
    }
}

/// A call of one version.
#[derive(Default)]
pub(super) struct Version {
    pub procedure: ProcedureId,
    pub leaves: Arguments,
    /// For each leaf, the argument that it comes from, and whether it is all of that.
    pub origins: Vec<(usize, bool)>,
}

#[derive(Default)]
pub(super) struct Versions {
    procedures: Table<(Template, Rc<[Part]>), ProcedureId>,
    counts: Table<Template, usize>,
    clauses: usize,
    /// Whether the procedure being compiled is itself specialised.
    is_within_one: bool,
}

impl Versions {
    pub fn exist_of(&self, predicate: PredicateId) -> bool {
        self.counts.contains_key(&Template::Predicate(predicate))
    }
}

impl Compiler<'_> {
    /// The version of `template` for what is known of those `arguments` that may be `called`.
    pub(super) fn version(
        &mut self,
        template: Template,
        arguments: &[Argument],
        called: impl Fn(usize) -> bool,
    ) -> Version {
        let (mut parts, mut version) = (Vec::new(), Version::default());
        for (index, &argument) in arguments.iter().enumerate() {
            let depth = if called(index) { MAX_DEPTH } else { 0 };
            let (start, room) = (parts.len(), parts.len() + MAX_PARTS);
            self.dissect(argument, depth, room, &mut parts, &mut version.leaves);
            version.origins.resize(version.leaves.len(), (index, parts[start] == Part::Hole));
        }
        let is_general = parts.iter().all(|&part| part == Part::Hole);
        if let (Template::Predicate(predicate), true) = (template, is_general) {
            return Version { procedure: predicate, ..version };
        }
        let key = (template, Rc::from(parts));
        version.procedure = match self.versions.procedures.get(&key).copied() {
            Some(procedure) => procedure,
            None if is_general || self.admits_version(template) => {
                self.add_version(key, version.leaves.len())
            }
            None => return self.version(template, arguments, none_is_called),
        };
        if self.has_flow() && !is_general {
            for (index, &argument) in arguments.iter().enumerate() {
                let class = self.parameter(version.procedure, version.leaves.len() + index);
                self.put_in(argument, class);
            }
        }
        version
    }

    fn admits_version(&mut self, template: Template) -> bool {
        let versions = &mut self.versions;
        let count = versions.counts.entry(template).or_default();
        if *count >= MAX_VERSIONS && versions.is_within_one {
            return false;
        }
        *count += 1;
        let Template::Predicate(predicate) = template else { return true };
        versions.clauses += self.database.predicates[predicate].clauses.len();
        versions.clauses <= MAX_CLAUSES
    }

    fn add_version(&mut self, key: (Template, Rc<[Part]>), arity: usize) -> ProcedureId {
        let (template, parts) = key.clone();
        let owner = match template {
            Template::Predicate(predicate) => Some(predicate),
            Template::Lambda(_) | Template::Loop(_) => self.owner(),
        };
        let procedure = self.add_procedure(arity, owner);
        if let Template::Predicate(predicate) = template {
            let (mut rest, mut next) = (&parts[..], GOAL);
            let mut arguments = Vec::new();
            while let Some(&first) = rest.first() {
                let variable = arguments.len() as Variable;
                let leaves = self.leaves(&mut rest, &mut next);
                arguments.push(match first {
                    Part::Hole => Equation::alias(variable, leaves[0]),
                    _ => Equation::term(variable, leaves),
                });
            }
            let version = &mut self.code.procedures[procedure];
            (version.predicate, version.arguments) = (Some(predicate), arguments);
        }
        let skeleton = parts.iter().any(|&part| part != Part::Hole).then_some(parts);
        self.jobs.push_back(Job { procedure, template, skeleton, location: self.scope.location });
        self.versions.procedures.insert(key, procedure);
        procedure
    }

    /// Adds the skeleton of `term` to `parts`, and what is left of it to `leaves`.
    fn dissect(
        &self,
        term: Argument,
        depth: usize,
        room: usize,
        parts: &mut Vec<Part>,
        leaves: &mut Arguments,
    ) {
        let known = (depth > 0 && parts.len() < room).then(|| self.known(term)).flatten();
        let described = known.and_then(|known| match known {
            Known::Callable(name, arguments) => {
                Some((Part::Functor(name, arguments.len()), arguments))
            }
            Known::Lambda(lambda, values) => Some((Part::Lambda(lambda), values)),
            Known::Term(term) => self.outermost_part(term, depth),
        });
        let Some((part, arguments)) = described else {
            leaves.push(term);
            return parts.push(Part::Hole);
        };
        parts.push(part);
        for (index, &argument) in arguments.iter().enumerate() {
            let is_level = index == 1 && matches!(part, Part::Functor(Atom::CONS | Atom::COLON, 2));
            self.dissect(argument, depth - usize::from(!is_level), room, parts, leaves);
        }
    }

    fn outermost_part(&self, term: TermId, depth: usize) -> Option<(Part, Arguments)> {
        if !self.is_immutable(term) {
            return None;
        }
        let written = Argument::Term(term);
        let (is_ground, is_outermost) =
            (self.terms.variables(term).next().is_none(), depth == MAX_DEPTH);
        match self.terms.get(term) {
            Term::Atom(name) => Some((Part::Functor(name, 0), Arguments::new())),
            // A number is no goal, and a version for each would only cost time.
            Term::Integer(_) | Term::Float(_) | Term::Rational(_) if is_outermost => None,
            _ if is_ground => Some((Part::Constant(term), Arguments::new())),
            Term::Compound(Atom::DICT, _) => None,
            _ if self.is_lambda(term) => {
                let values = self.variables([written]).into_iter().map(Argument::Variable);
                Some((Part::Lambda(term), values.collect()))
            }
            _ => {
                let (name, arguments) = self.callable(written)?;
                Some((Part::Functor(name, arguments.len()), arguments))
            }
        }
    }

    /// Reads one argument off `skeleton`, and gives each occurrence of a leaf in it. The leaves are
    /// the variables from `next` on.
    fn leaves(&self, skeleton: &mut &[Part], next: &mut Variable) -> Variables {
        let mut found = Variables::new();
        match skeleton.split_off_first() {
            Some(Part::Hole) => {
                found.push(*next);
                *next += 1;
            }
            Some(&Part::Functor(_, arity)) => {
                (0..arity).for_each(|_| found.extend(self.leaves(skeleton, next)));
            }
            Some(&Part::Lambda(lambda)) => {
                let mut occurrences = self.occurrences([Argument::Term(lambda)]);
                occurrences.sort_unstable();
                for run in occurrences.chunk_by(|a, b| a == b) {
                    let leaves = self.leaves(skeleton, next);
                    run.iter().take(2).for_each(|_| found.extend_from_slice(&leaves));
                }
            }
            Some(Part::Constant(_)) | None => {}
        }
        found
    }

    pub(super) fn compile_job(&mut self, job: Job) {
        self.versions.is_within_one = job.skeleton.is_some();
        match job.template {
            Template::Predicate(predicate) => self.source_clauses(predicate, &job),
            Template::Lambda(lambda) => self.lambda_clause(lambda, &job),
            Template::Loop(kind) => self.loop_clauses(kind, &job),
        }
        self.versions.is_within_one = true;
    }

    /// The head and the first steps that a clause with the arguments `written` has in the version
    /// of `job`. None if they cannot match its skeleton.
    pub(super) fn open_clause(
        &mut self,
        job: &Job,
        written: &[Argument],
    ) -> Option<(Arguments, Steps)> {
        let Some(mut skeleton) = job.skeleton.as_deref() else {
            self.pass(written, job.procedure);
            return Some((written.into(), Steps::new()));
        };
        let arity = self.code.procedures[job.procedure].arity;
        let mut next = self.scope.variables;
        let (mut head, mut steps) = (self.temporaries(arity), Steps::new());
        let first = next;
        for (index, &argument) in written.iter().enumerate() {
            if skeleton.first() == Some(&Part::Hole) {
                head[(next - first) as usize] = argument;
                (skeleton, next) = (&skeleton[1..], next + 1);
                continue;
            }
            let class = self.parameter(job.procedure, arity + index);
            let variable = match argument {
                Argument::Variable(variable) => variable,
                Argument::Term(_) => self.temporary(),
            };
            self.assemble(variable, class, &mut skeleton, &mut next, &mut steps);
            if argument.term().is_some() {
                self.unify(Argument::Variable(variable), argument, &mut steps);
            }
        }
        self.pass(&head, job.procedure);
        let clashes = steps.iter().any(|step| matches!(step.action, Action::Fail));
        (!clashes).then_some((head, steps))
    }

    /// Binds `variable`, of `class`, to the next term of `skeleton`, which is no hole.
    fn assemble(
        &mut self,
        variable: Variable,
        class: Class,
        skeleton: &mut &[Part],
        next: &mut Variable,
        steps: &mut Steps,
    ) {
        self.put_in(Argument::Variable(variable), class);
        solve(Equation::term(variable, self.leaves(&mut { *skeleton }, &mut { *next })), steps);
        let Some(&part) = skeleton.split_off_first() else { return };
        let classes: Vec<Class> = match part {
            Part::Functor(name, arity) => (0..arity)
                .map(|index| self.flows.graph.argument(class, name, arity, index))
                .collect(),
            Part::Lambda(lambda) => self.classes_inside(lambda, class),
            Part::Constant(_) | Part::Hole => Vec::new(),
        };
        let mut arguments = Arguments::new();
        for class in classes {
            if skeleton.first() == Some(&Part::Hole) {
                arguments.push(Argument::Variable(*next));
                (*skeleton, *next) = (&skeleton[1..], *next + 1);
                continue;
            }
            let inner = self.temporary();
            self.assemble(inner, class, skeleton, next, steps);
            arguments.push(Argument::Variable(inner));
        }
        let whole = Argument::Variable(variable);
        match part {
            Part::Functor(name, _) => {
                self.note(|| Claim::Composed(whole, name, arguments[..].into()), steps)
            }
            Part::Constant(term) => self.note(|| Claim::Equal(whole, Argument::Term(term)), steps),
            Part::Lambda(_) | Part::Hole => {}
        }
        let known = match part {
            Part::Functor(name, _) => Known::Callable(name, arguments),
            Part::Lambda(lambda) => Known::Lambda(lambda, arguments),
            Part::Constant(term) => Known::Term(term),
            Part::Hole => return,
        };
        self.scope.known.push((variable, known));
    }
}

fn none_is_called(_: usize) -> bool {
    false
}
