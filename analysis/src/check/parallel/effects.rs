//! Which goals may do more than bind variables, so that their order matters even so.

use crate::builtins::{self, Origin};
use crate::check::code::{Builtin, Code, Reference, SiteId, Target};

/// The system predicates that only compute, besides those that the interpreter runs itself.
const PURE: &[&str] = &[
    "@<",
    "@=<",
    "@>",
    "@>=",
    "=@=",
    "\\=@=",
    "compare",
    "atom_chars",
    "atom_codes",
    "atom_concat",
    "atom_length",
    "atom_number",
    "atom_string",
    "atomic_list_concat",
    "between",
    "char_code",
    "char_type",
    "code_type",
    "copy_term",
    "keysort",
    "msort",
    "name",
    "number_chars",
    "number_codes",
    "plus",
    "sort",
    "split_string",
    "string_chars",
    "string_codes",
    "string_concat",
    "string_length",
    "sub_atom",
    "sub_string",
    "succ",
    "term_variables",
];
/// The libraries whose predicates only compute, unless they call a goal.
const PURE_LIBRARIES: &[&str] = &["assoc", "lists", "ordsets", "pairs", "rbtrees", "ugraphs"];

/// For each procedure, whether it may read or write anything but its arguments.
pub(super) struct Effects(Vec<bool>);

impl Effects {
    pub fn of(code: &Code) -> Effects {
        let mut callers = vec![Vec::new(); code.procedures.len()];
        let is_dynamic = |&id: &usize| code.database.predicates[id].declarations.dynamic;
        let mut pending: Vec<usize> =
            (0..code.database.predicates.len()).filter(is_dynamic).collect();
        for reference in &code.references {
            let caller = code.clause_at(reference.site).procedure;
            match reference.target {
                Target::Predicate(callee) => callers[callee].push(caller),
                _ if is_pure(code, reference) => {}
                _ => pending.push(caller),
            }
        }
        // A goal that is a variable may be any.
        let unknown =
            code.sites.iter().filter(|site| code.database.terms.callable(site.goal).is_none());
        pending.extend(unknown.map(|site| code.clauses[site.clause].procedure));
        let mut has_effects = vec![false; code.procedures.len()];
        while let Some(procedure) = pending.pop() {
            if !std::mem::replace(&mut has_effects[procedure], true) {
                pending.append(&mut callers[procedure]);
            }
        }
        Effects(has_effects)
    }

    /// Whether the goal at `site`, or a closure that is written in it, may have effects.
    pub fn at(&self, code: &Code, site: SiteId) -> bool {
        let parts: Vec<_> = code.database.terms.subterms(code.sites[site].goal).collect();
        let from =
            &code.references[code.references.partition_point(|reference| reference.site < site)..];
        from.iter().take_while(|reference| parts.contains(&reference.term)).any(|reference| {
            match reference.target {
                Target::Predicate(callee) => self.0[callee],
                _ => !is_pure(code, reference),
            }
        })
    }
}

fn is_pure(code: &Code, reference: &Reference) -> bool {
    let name = code.text(reference.name);
    match reference.target {
        Target::Builtin(Builtin::Output) => !matches!(name, "nl" | "write" | "writeln" | "writeq" | "print"),
        Target::Builtin(builtin) if builtin == Builtin::Phrase || builtin.closure_arguments(reference.arity).is_some() => {
            // A closure that is written out has a reference of its own.
            let closure = code.arguments_at(reference.site).first();
            closure.is_some_and(|&closure| code.database.terms.callable(closure).is_some())
        }
        Target::Builtin(_) => true,
        Target::External(_) => {
            PURE.contains(&name)
                || builtins::find(name, reference.arity).any(|definition| {
                    matches!(definition.origin(), Origin::Autoloaded(library) if PURE_LIBRARIES.contains(&library))
                        && (0..reference.arity).all(|place| definition.summary().called(place).is_none())
                })
        }
        _ => false,
    }
}
