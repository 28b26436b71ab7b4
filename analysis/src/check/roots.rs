//! The calls that the interpreter starts from.
//!
//! Every clause is checked, whether or not an entry leads to it. The entries come first, so that
//! traces start from them and their modes count. What they do not reach is then called with
//! arguments of which nothing is known, which finds the faults that no caller can avoid.

use tritset_prolog::{Callee, Instantiation, Origin as ClauseOrigin, PredicateId};

use super::code::{Code, ProcedureId, Target};
use super::flow::{Kinds, Pattern, Solver, VariantId};
use crate::report::qualified_indicator;
use crate::{Entry, Error, Mode, Options};

#[derive(Clone)]
pub(super) struct Root {
    pub procedure: ProcedureId,
    call: Pattern,
    pub source: RootSource,
}

/// What says that a root is called in its way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RootSource {
    /// The user, or the program: it is a directive, an export or a predicate that nothing calls.
    Entry,
    /// It is such a predicate, and a declaration gives its mode.
    Declaration,
    /// Nothing: no entry leads to it, as far as the interpreter can follow.
    Leftover,
}

/// The directives, followed by the entries of `options` or else the program's own.
pub(super) fn entries(code: &Code, options: &Options) -> Result<Vec<Root>, Error> {
    let database = code.database;
    let directives = database.predicates.len()..code.procedures.len();
    let mut roots: Vec<Root> = directives.map(|id| general(code, id, RootSource::Entry)).collect();
    for entry in &options.entries {
        let call = Pattern::of_kinds(entry.modes().iter().map(|mode| match mode {
            Mode::Ground => Kinds::GROUND,
            Mode::Free => Kinds::UNBOUND,
            Mode::Any => Kinds::ANY,
        }));
        let root = |procedure| Root { procedure, call: call.clone(), source: RootSource::Entry };
        roots.extend(named_by(code, entry)?.into_iter().map(root));
    }
    if options.entries.is_empty() {
        let mut is_entry = uncalled(code);
        for &module in &database.root_modules {
            for &(name, arity) in &database.modules[module].exports {
                if let Callee::Defined(id) = *database.resolve(module, name, arity) {
                    is_entry[id] = true;
                }
            }
        }
        (0..is_entry.len())
            .filter(|&id| is_entry[id])
            .for_each(|id| declared(code, id, &mut roots));
    }
    Ok(roots)
}

/// Solves the `entries`, and then whatever clauses they leave out.
pub(super) fn solve(solver: &mut Solver, entries: &[Root]) -> Vec<(Root, VariantId)> {
    let code = solver.code;
    let mut solved: Vec<_> = entries
        .iter()
        .map(|root| (root.clone(), solver.solve(root.procedure, root.call.clone())))
        .collect();
    let is_uncalled = uncalled(code);
    let (first, last): (Vec<_>, Vec<_>) = (0..is_uncalled.len()).partition(|&id| is_uncalled[id]);
    for id in first.into_iter().chain(last) {
        let is_left_out =
            |clause: usize| !solver.is_entered[clause] && code.clauses[clause].sites.len() > 1;
        if code.procedures[id].clone().any(is_left_out) {
            let root = general(code, id, RootSource::Leftover);
            let variant = solver.solve(id, root.call.clone());
            solved.push((root, variant));
        }
    }
    solved
}

fn general(code: &Code, procedure: ProcedureId, source: RootSource) -> Root {
    Root { procedure, call: Pattern::general(code.arity(procedure)), source }
}

/// Adds a root for each declared mode of a predicate, or the most general one.
fn declared(code: &Code, procedure: PredicateId, roots: &mut Vec<Root>) {
    let modes = &code.database.predicates[procedure].declarations.modes;
    if modes.is_empty() {
        roots.push(general(code, procedure, RootSource::Entry));
    }
    for mode in modes {
        let call = Pattern::of_kinds(mode.arguments.iter().map(|argument| match argument.call {
            Instantiation::Ground => Kinds::GROUND,
            Instantiation::Bound => Kinds::BOUND,
            Instantiation::Output | Instantiation::Unbound => Kinds::UNBOUND,
            Instantiation::Any => Kinds::ANY,
        }));
        roots.push(Root { procedure, call, source: RootSource::Declaration });
    }
}

/// For each predicate, whether it is written in the source and no other calls it by name.
fn uncalled(code: &Code) -> Vec<bool> {
    let is_written = |predicate: &tritset_prolog::Predicate| {
        predicate.clauses.iter().any(|clause| clause.origin != ClauseOrigin::Generated)
    };
    let mut is_uncalled: Vec<bool> = code.database.predicates.iter().map(is_written).collect();
    for reference in &code.references {
        if let Target::Predicate(id) = reference.target {
            is_uncalled[id] &= code.clause_at(reference.site).procedure == id;
        }
    }
    is_uncalled
}

/// The predicates that `entry` names: as the main file sees them, or else in any module.
fn named_by(code: &Code, entry: &Entry) -> Result<Vec<PredicateId>, Error> {
    let (database, arity) = (code.database, entry.modes().len());
    let find = |name| database.terms.atoms.find(name);
    let module = entry
        .module()
        .map_or(Some(database.main_module), |name| database.module_named(find(name)?));
    let namesakes = (0..database.predicates.len())
        .filter(|&id| code.text(database.predicates[id].name) == entry.name());
    let found = match module
        .zip(find(entry.name()))
        .map(|(module, name)| database.resolve(module, name, arity))
    {
        Some(Callee::Defined(id)) => vec![*id],
        Some(Callee::Uncertain(ids)) => ids.clone(),
        _ => namesakes
            .clone()
            .filter(|&id| entry.module().is_none() && code.arity(id) == arity)
            .collect(),
    };
    if found.is_empty() {
        let alike = namesakes.map(|id| qualified_indicator(database, id)).collect();
        return Err(Error::UnknownEntry { entry: entry.indicator(), alike });
    }
    Ok(found)
}
