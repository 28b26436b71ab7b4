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
    if written.len() != reference.arity || code.sites[reference.site].expects_error {
        return None;
    }
    let fault = fault(terms, written)?;
    // `format_predicate/2` can give even a standard directive another number of arguments.
    if terms.atoms.find("format_predicate").is_some() {
        return None;
    }
    let message = format!("format/{} raises an error: {fault}", reference.arity);
    let help = "write one argument for each directive such as ~w, in one list".into();
    let draft = Draft::new(code, Kind::Fails, Grade::Error, reference.site, message, help);
    Some(Draft { trace: graph.trace_to_site(reference.site), ..draft })
}

fn fault(terms: &Terms, written: &[TermId]) -> Option<String> {
    let takes = |text| Some(Directives::of(terms, text).filter(|it| it.is_complete)?.needs.len());
    let (taken, given) = match *written {
        [sink, _, _] if takes(sink) > Some(0) => {
            return Some("its first argument is a text, where a stream belongs".into());
        }
        [text] => (takes(text)?, 0),
        [text, arguments] | [_, text, arguments] => (takes(text)?, count(terms, arguments)?),
        _ => return None,
    };
    let ending = if taken == 1 { "" } else { "s" };
    (taken != given)
        .then(|| format!("its text takes {taken} argument{ending}, and it is given {given}"))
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
