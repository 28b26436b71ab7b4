//! Constraint Handling Rules. A constraint may bind its arguments to anything at any time, and a
//! rule may fire at any time, with anything for the variables of its heads.

use crate::load::Loader;
use crate::syntax::Sentence;
use crate::{Atom, DirectiveKind, Term};

impl Loader {
    /// Hands on the guard and body of `sentence` if it is a rule, and says whether it is.
    pub(super) fn chr_rule(&mut self, sentence: &Sentence) -> bool {
        let mut rule = sentence.term;
        let (heads, body) = loop {
            rule = match self.terms.named(rule) {
                Some(("@", &[_, inner]) | ("pragma", &[inner, _])) => inner,
                Some(("<=>" | "==>", &[heads, body])) => break (heads, body),
                _ => return false,
            };
        };
        if !self.scopes[self.context.module].libraries.iter().any(|library| library == "chr") {
            return false;
        }
        let mut goals = match self.terms.get(body) {
            Term::Compound(Atom::BAR, parts) => parts.to_vec(),
            _ => vec![body],
        };
        goals.insert(0, self.terms.unknown(&[heads]));
        let goal = self.terms.chain(Atom::COMMA, &goals);
        self.hand_on(DirectiveKind::Deferred, self.context.module, goal, sentence);
        true
    }
}
