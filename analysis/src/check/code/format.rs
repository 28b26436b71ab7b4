//! The directives of `format/1,2,3`.

use tritset_prolog::{Term, TermId, Terms};

use crate::builtins::Degree;

/// What the text of a call asks of its arguments.
pub(crate) struct Directives {
    /// For each argument that is taken, how far it must be instantiated.
    pub needs: Vec<Option<Degree>>,
    /// False if the list ends early, at a directive that is not known: a program may define its own.
    pub is_complete: bool,
}

impl Directives {
    /// None unless the text is written out as an atom or a string.
    pub fn of(terms: &Terms, text: TermId) -> Option<Directives> {
        let (Term::Atom(text) | Term::String(text)) = terms.get(text) else { return None };
        let (mut needs, mut rest) = (Vec::new(), terms.atoms.name(text).chars().peekable());
        while rest.any(|symbol| symbol == '~') {
            if rest.next_if_eq(&'*').is_some() {
                needs.push(Some(Degree::Bound));
            } else if rest.next_if_eq(&'`').is_some() {
                rest.next();
            }
            while rest.next_if(|&symbol| symbol.is_ascii_digit() || symbol == ':').is_some() {}
            match rest.next() {
                Some('d' | 'D' | 'e' | 'f' | 'g' | 's') => needs.push(Some(Degree::Ground)),
                Some('a' | 'c' | 'I' | 'r' | 'R' | '@') => needs.push(Some(Degree::Bound)),
                Some('i' | 'k' | 'p' | 'q' | 'w') => needs.push(None),
                Some('W') => needs.extend([None, Some(Degree::Bound)]),
                Some('n' | 'N' | 't' | '|' | '+' | '~') => {}
                _ => return Some(Directives { needs, is_complete: false }),
            }
        }
        Some(Directives { needs, is_complete: true })
    }
}
