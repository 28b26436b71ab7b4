//! The directives of `format/1,2,3`.

use tritset_prolog::{Term, TermId, Terms};

/// What the text of a call asks of its arguments.
pub(crate) struct Directives {
    /// For each argument that is taken, whether it must be bound.
    pub needs_value: Vec<bool>,
    /// False if the list ends early, at a directive that is not known: a program may define its own.
    pub is_complete: bool,
}

impl Directives {
    /// None unless the text is written out as an atom or a string.
    pub fn of(terms: &Terms, text: TermId) -> Option<Directives> {
        let (Term::Atom(text) | Term::String(text)) = terms.get(text) else { return None };
        let (mut needs_value, mut rest) = (Vec::new(), terms.atoms.name(text).chars().peekable());
        while rest.any(|symbol| symbol == '~') {
            if rest.next_if_eq(&'*').is_some() {
                needs_value.push(true);
            } else if rest.next_if_eq(&'`').is_some() {
                rest.next();
            }
            while rest.next_if(|&symbol| symbol.is_ascii_digit() || symbol == ':').is_some() {}
            match rest.next() {
                Some('a' | 'c' | 'd' | 'D' | 'e' | 'f' | 'g' | 'I' | 'r' | 'R' | 's' | '@') => {
                    needs_value.push(true);
                }
                Some('i' | 'k' | 'p' | 'q' | 'w') => needs_value.push(false),
                Some('W') => needs_value.extend([false, true]),
                Some('n' | 'N' | 't' | '|' | '+' | '~') => {}
                _ => return Some(Directives { needs_value, is_complete: false }),
            }
        }
        Some(Directives { needs_value, is_complete: true })
    }
}
