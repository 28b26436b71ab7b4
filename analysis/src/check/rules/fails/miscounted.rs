//! Calls of `format/1,2,3` with more or fewer arguments than their text takes.

use tritset_prolog::{Atom, Term, TermId, Terms};

use crate::check::Kind;
use crate::check::code::{Directives, Reference, Target};
use crate::check::draft::{Draft, Grade};
use crate::check::graph::Graph;

pub(super) fn miscounted(graph: &Graph, reference: &Reference) -> Option<Draft> {
    let (code, terms) = (graph.code, &graph.code.database.terms);
    let (Target::External(_), ("format", written)) =
        (reference.target, terms.named(reference.term)?)
    else {
        return None;
    };
    let (text, given) = match *written {
        _ if written.len() != reference.arity => return None,
        [text] => (text, 0),
        [text, arguments] | [_, text, arguments] => (text, count(terms, arguments)?),
        _ => return None,
    };
    let taken = Directives::of(terms, text).filter(|it| it.is_complete)?.needs_value.len();
    // `format_predicate/2` can give even a standard directive another number of arguments.
    if taken == given
        || code.sites[reference.site].expects_error
        || terms.atoms.find("format_predicate").is_some()
    {
        return None;
    }
    let message = format!(
        "format/{} raises an error: its text takes {taken} argument{}, and it is given {given}",
        reference.arity,
        if taken == 1 { "" } else { "s" },
    );
    let help = "write one argument for each directive such as ~w, in one list".into();
    let draft = Draft::new(code, Kind::Fails, Grade::Error, reference.site, message, help);
    Some(Draft { trace: graph.trace_to_site(reference.site), ..draft })
}

/// How many arguments a term stands for, if its text shows that. One that is no list is one.
fn count(terms: &Terms, arguments: TermId) -> Option<usize> {
    let (items, end) = terms.list(arguments);
    match terms.get(end) {
        Term::Atom(Atom::NIL) => Some(items.len()),
        // A string may be a list of codes, and a module may stand before a list.
        Term::Variable(_) | Term::String(_) | Term::Compound(Atom::COLON, _) => None,
        _ => items.is_empty().then_some(1),
    }
}
