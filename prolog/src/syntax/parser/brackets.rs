//! What stands between brackets: arguments, lists, curly terms and dicts.

use super::{Fault, Kind, Parser, State, Token};
use crate::{Atom, Term, TermId};

/// How many brackets may be open at once. Lists and chains of operators have no limit.
pub const NESTING_LIMIT: usize = 100_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bracket {
    Round,
    Curly,
    Arguments(Atom),
    List,
    /// A list after its `|`.
    ListTail,
    Dict,
    /// The syntax of a quasi quotation, which its text closes.
    Quotation,
}

/// An open bracket, and the heights of the parser's stacks when it was opened.
#[derive(Clone, Copy)]
pub(super) struct Group {
    bracket: Bracket,
    pub pending: usize,
    items: usize,
    /// Where the term starts, with the functor before the bracket.
    pub start: usize,
}

impl Parser<'_> {
    pub(super) fn open(&mut self, bracket: Bracket, token: Token) -> Result<State, Fault> {
        if self.groups.len() == NESTING_LIMIT {
            let message = format!("brackets are nested past the limit of {NESTING_LIMIT} levels");
            return Err(Fault { is_limit: true, ..Fault::new(token.start, message) });
        }
        self.groups.push(Group {
            bracket,
            pending: self.pending.len(),
            items: self.items.len(),
            start: token.start,
        });
        Ok(State::NeedsOperand)
    }

    /// Opens the bracket at hand, with what stood before it as the first item.
    pub(super) fn open_with(&mut self, bracket: Bracket, first: TermId) -> Result<State, Fault> {
        let token = self.advance();
        if bracket == Bracket::Dict && self.eat('}') {
            return Ok(self.has(Term::Compound(Atom::DICT, &[first])));
        }
        let state = self.open(bracket, token)?;
        self.items.push(first);
        if bracket == Bracket::Dict { self.dict_key() } else { Ok(state) }
    }

    /// Whether `token` is a comma or bar that ends an item here, and so is no operator.
    pub(super) fn separates(&self, token: Token) -> bool {
        match (self.groups.last().map(|group| group.bracket), token.kind) {
            (None | Some(Bracket::Round | Bracket::Curly), _) => false,
            (Some(Bracket::List | Bracket::ListTail), Kind::Punctuation('|')) => true,
            (_, kind) => kind == Kind::Punctuation(','),
        }
    }

    /// Takes `token`, which follows a whole `item` of the innermost brackets.
    pub(super) fn after_item(&mut self, item: TermId, token: Token) -> Result<State, Fault> {
        let Some(&group) = self.groups.last() else {
            return match token.kind {
                Kind::FullStop => Ok(State::Done(item)),
                _ => Err(self.unexpected("a full stop", token)),
            };
        };
        self.items.push(item);
        let punctuation = match token.kind {
            Kind::Punctuation(punctuation) => punctuation,
            Kind::QuotedText(text) if group.bracket == Bracket::Quotation => {
                self.items.push(self.terms.add(Term::String(text)));
                return Ok(self.close(group, item));
            }
            _ => ' ',
        };
        match (group.bracket, punctuation) {
            (Bracket::Arguments(_) | Bracket::List, ',') => Ok(State::NeedsOperand),
            (Bracket::Dict, ',') => self.dict_key(),
            (Bracket::List, '|') => {
                self.groups.pop();
                self.groups.push(Group { bracket: Bracket::ListTail, ..group });
                Ok(State::NeedsOperand)
            }
            (Bracket::Round | Bracket::Arguments(_), ')')
            | (Bracket::List | Bracket::ListTail, ']')
            | (Bracket::Curly | Bracket::Dict, '}') => Ok(self.close(group, item)),
            (Bracket::Quotation, _) => Err(self.unexpected("the `||` of a quasi quotation", token)),
            (Bracket::Round, _) => Err(self.unexpected("`)`", token)),
            (Bracket::Curly, _) => Err(self.unexpected("`}`", token)),
            (Bracket::Arguments(_), _) => Err(self.unexpected("`,` or `)`", token)),
            (Bracket::List, _) => Err(self.unexpected("`,`, `|` or `]`", token)),
            (Bracket::ListTail, _) => Err(self.unexpected("`]` after the tail of the list", token)),
            (Bracket::Dict, _) => Err(self.unexpected("`,` or `}`", token)),
        }
    }

    fn close(&mut self, group: Group, last: TermId) -> State {
        let items = &self.items[group.items..];
        let term = match group.bracket {
            Bracket::Round => last,
            Bracket::Quotation => self.terms.apply(Atom::QUOTATION, items),
            Bracket::Curly => self.terms.add(Term::Compound(Atom::CURLY, items)),
            Bracket::Arguments(Atom::DOT) if items.len() == 2 => {
                self.terms.add(Term::Compound(Atom::CONS, items))
            }
            Bracket::Arguments(name) => self.terms.add(Term::Compound(name, items)),
            Bracket::ListTail => self.terms.add_list(&items[..items.len() - 1], last),
            Bracket::List => {
                let nil = self.terms.add(Term::Atom(Atom::NIL));
                self.terms.add_list(items, nil)
            }
            Bracket::Dict => {
                let arguments = self.dict_arguments(items);
                self.terms.add(Term::Compound(Atom::DICT, &arguments))
            }
        };
        self.groups.pop();
        self.items.truncate(group.items);
        self.place(term, group.start);
        State::Has(term, 0)
    }

    /// The tag, then each key and its value. Keys are sorted, so that equal dicts are equal terms.
    fn dict_arguments(&self, items: &[TermId]) -> Vec<TermId> {
        let mut pairs: Vec<_> = items[1..].chunks(2).collect();
        pairs.sort_by_key(|pair| match self.terms.get(pair[0]) {
            Term::Integer(key) => (None, key),
            _ => (self.terms.named(pair[0]).map(|(key, _)| key), 0),
        });
        [&items[..1], &pairs.concat()].concat()
    }

    /// Takes `Key:` where an item of a dict is due. The value after it is a whole argument.
    fn dict_key(&mut self) -> Result<State, Fault> {
        let (key, colon) = (self.advance(), self.advance());
        let key = match key.kind {
            Kind::Name(name) | Kind::QuotedName(name) => Term::Atom(name),
            Kind::Number(number @ Term::Integer(_)) => number,
            _ => return Err(self.expected("the key of a dict `Tag{Key: Value}`", key)),
        };
        if colon.kind != Kind::Name(Atom::COLON) {
            return Err(self.expected("the `:` of a dict `Tag{Key: Value}`", colon));
        }
        self.items.push(self.terms.add(key));
        Ok(State::NeedsOperand)
    }

    /// The fault of finding `token` after an operand, where an operator or `what` is due.
    fn unexpected(&self, what: &str, token: Token) -> Fault {
        let before = self.tokens[self.next - 2];
        let hint = match (before.kind, token.kind) {
            (Kind::Variable(_), Kind::Punctuation('(')) => {
                "; a variable cannot be a functor, use call/N"
            }
            (Kind::Name(_), Kind::Punctuation('(')) => {
                "; no blank may stand between a functor and `(`"
            }
            (_, Kind::Punctuation('[' | '{')) if before.end == token.start => {
                "; a block such as `a[1]` needs `[]` or `{}` declared as a postfix operator"
            }
            (_, Kind::Name(_) | Kind::Variable(_))
                if self.text[before.end..token.start].contains('\n') =>
            {
                "; is a comma or a full stop missing before this line?"
            }
            (Kind::Name(_), Kind::Name(_) | Kind::Variable(_) | Kind::Number(_))
            | (_, Kind::Name(_)) => "; is a comma or an op/3 declaration missing?",
            _ => "",
        };
        let mut fault = self.expected(&format!("an operator or {what}"), token);
        fault.message += hint;
        fault
    }
}
