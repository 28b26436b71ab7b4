//! Tokens to a term, by operator precedence on explicit stacks.

mod brackets;

use super::lexer::{Kind, Token};
use super::number::negate;
use super::operators::{self, Fixity, MAX_PRIORITY, Operator};
use super::settings::VariableFunctors;
use super::{Fault, Sentence, Settings, TextAs};
use crate::{Atom, Term, TermId, Terms, Variable};
use ahash::RandomState;
use brackets::{Bracket, Group};
use std::collections::HashMap;

pub use brackets::NESTING_LIMIT;

/// An operator that waits for its right operand.
struct Pending {
    name: Atom,
    operator: Operator,
    left: Option<TermId>,
    /// Where the term that it builds starts.
    start: usize,
}

/// What the parser has in hand between two tokens.
enum State {
    NeedsOperand,
    /// An operand and its priority.
    Has(TermId, u16),
    Done(TermId),
}

struct Parser<'a> {
    text: &'a str,
    /// Ends with a full stop or the end of the text.
    tokens: &'a [Token],
    next: usize,
    settings: &'a Settings<'a>,
    terms: &'a mut Terms,
    pending: Vec<Pending>,
    groups: Vec<Group>,
    /// The finished arguments and items of all open groups.
    items: Vec<TermId>,
    variables: Vec<Atom>,
    numbers: HashMap<Atom, Variable, RandomState>,
}

/// Reads the one term that `tokens` spell.
pub(super) fn parse(
    text: &str,
    tokens: &[Token],
    settings: &Settings<'_>,
    terms: &mut Terms,
) -> Result<Sentence, Fault> {
    let mut parser = Parser {
        text,
        tokens,
        next: 0,
        settings,
        terms,
        pending: Vec::new(),
        groups: Vec::new(),
        items: Vec::new(),
        variables: Vec::new(),
        numbers: HashMap::default(),
    };
    let mut state = State::NeedsOperand;
    loop {
        state = match state {
            State::NeedsOperand => parser.operand()?,
            State::Has(operand, priority) => parser.after_operand(operand, priority)?,
            State::Done(term) => {
                return Ok(Sentence { term, variables: parser.variables });
            }
        };
    }
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> Token {
        self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    fn advance(&mut self) -> Token {
        let token = self.peek(0);
        self.next += 1;
        token
    }

    fn eat(&mut self, punctuation: char) -> bool {
        let found = self.peek(0).kind == Kind::Punctuation(punctuation);
        self.next += usize::from(found);
        found
    }

    /// Whether the token `ahead` is `bracket`, with no blank before it.
    fn touches(&self, ahead: usize, bracket: char) -> bool {
        let token = self.peek(ahead);
        token.kind == Kind::Punctuation(bracket)
            && self.tokens[self.next + ahead - 1].end == token.start
    }

    fn starts_dict(&self) -> bool {
        self.touches(0, '{') && !self.settings.flags.is_ciao()
    }

    fn operator(&self, kind: Kind, fixity: Fixity) -> Option<(Atom, Operator)> {
        let name = match kind {
            Kind::Name(name) | Kind::QuotedName(name) => name,
            Kind::Punctuation(',') => Atom::COMMA,
            Kind::Punctuation('|') => Atom::BAR,
            _ => return None,
        };
        Some((name, operators::find(self.settings.scopes, name, fixity)?))
    }

    fn is(&self, ahead: usize, fixity: Fixity) -> bool {
        self.operator(self.peek(ahead).kind, fixity).is_some()
    }

    fn starts_term(&self, ahead: usize) -> bool {
        use Kind::{EndOfText, FullStop, Punctuation};
        !matches!(
            self.peek(ahead).kind,
            FullStop | EndOfText | Kind::QuotedText(_) | Punctuation(')' | ']' | '}' | ',' | '|')
        )
    }

    fn has(&mut self, term: Term<'_>) -> State {
        State::Has(self.terms.add(term), 0)
    }

    /// Gives `term` the span from `start` to the last token that was taken.
    fn place(&mut self, term: TermId, start: usize) {
        self.terms.set_span(term, start..self.tokens[self.next - 1].end);
    }

    fn operand(&mut self) -> Result<State, Fault> {
        let token = self.advance();
        let groups = self.groups.len();
        let state = self.operand_from(token)?;
        if let State::Has(term, _) = state {
            self.place(term, token.start);
        } else if let Some(opened) = self.groups.get_mut(groups) {
            opened.start = token.start;
        }
        Ok(state)
    }

    fn operand_from(&mut self, token: Token) -> Result<State, Fault> {
        let flags = self.settings.flags;
        let spelling = |name| Token { kind: Kind::Name(name), ..token };
        Ok(match token.kind {
            Kind::Number(number) => self.has(number),
            Kind::DoubleQuoted(text)
                if flags.is_ciao() && self.touches(1, '|') && self.eat('|') =>
            {
                self.next += 1;
                let operator = Operator { fixity: Fixity::Infix, priority: 0, left: 0, right: 0 };
                let left = Some(self.terms.add(Term::String(text)));
                self.pending.push(Pending { name: text, operator, left, start: token.start });
                State::NeedsOperand
            }
            Kind::DoubleQuoted(text) => self.text_as(text, flags.double_quotes),
            Kind::BackQuoted(text) => self.text_as(text, flags.back_quotes),
            Kind::Variable(name)
                if flags.variable_functors == VariableFunctors::Names && self.touches(0, '(') =>
            {
                self.name(name, token)?
            }
            Kind::Quotation => self.open(Bracket::Quotation, token)?,
            Kind::Name(name) | Kind::QuotedName(name) => self.name(name, token)?,
            Kind::Variable(name) => {
                let variable = self.variable(name);
                if self.starts_dict() {
                    self.open_with(Bracket::Dict, variable)?
                } else if flags.variable_functors == VariableFunctors::Calls && self.touches(0, '(')
                {
                    self.open_with(Bracket::Arguments(Atom::CALL), variable)?
                } else {
                    State::Has(variable, 0)
                }
            }
            Kind::Punctuation('[') if self.eat(']') => self.name(Atom::NIL, spelling(Atom::NIL))?,
            Kind::Punctuation('{') if self.eat('}') => self.name(Atom::CURLY, token)?,
            Kind::Punctuation('(') => self.open(Bracket::Round, token)?,
            Kind::Punctuation('[') => self.open(Bracket::List, token)?,
            Kind::Punctuation('{') => self.open(Bracket::Curly, token)?,
            _ => return Err(self.expected("a term", token)),
        })
    }

    fn variable(&mut self, name: Atom) -> TermId {
        let fresh = self.variables.len() as Variable;
        let number = match name {
            Atom::ANONYMOUS => fresh,
            _ => *self.numbers.entry(name).or_insert(fresh),
        };
        if number == fresh {
            self.variables.push(name);
        }
        self.terms.add(Term::Variable(number))
    }

    fn text_as(&mut self, text: Atom, form: TextAs) -> State {
        let nil = self.terms.add(Term::Atom(Atom::NIL));
        State::Has(form.build(text, nil, self.terms), 0)
    }

    /// A name where an operand is due: a functor, a sign, a prefix operator or an atom.
    fn name(&mut self, name: Atom, token: Token) -> Result<State, Fault> {
        let following = self.peek(0);
        if self.touches(0, '(') {
            self.next += 1;
            if self.eat(')') {
                return Ok(self.has(Term::Compound(name, &[])));
            }
            return self.open(Bracket::Arguments(name), following);
        }
        if let (Kind::Name(Atom::MINUS), Kind::Number(number)) = (token.kind, following.kind)
            && (token.end == following.start || self.settings.flags.is_iso())
        {
            self.next += 1;
            let negative = negate(number, &mut self.terms.atoms);
            return Ok(self.has(negative));
        }
        match self.operator(token.kind, Fixity::Prefix) {
            Some((_, mut operator)) if self.operand_follows(token) => {
                // ISO forbids `X = \+ a`. Most systems lower the prefix operator to fit.
                operator.priority = operator.priority.min(self.limit());
                operator.right = operator.right.min(operator.priority);
                self.pending.push(Pending { name, operator, left: None, start: token.start });
                Ok(State::NeedsOperand)
            }
            _ if self.starts_dict() => {
                let tag = self.terms.add(Term::Atom(name));
                self.open_with(Bracket::Dict, tag)
            }
            _ => Ok(self.has(Term::Atom(name))),
        }
    }

    /// Whether the prefix operator `token` has an operand, or else is an atom, as in `- = X`.
    fn operand_follows(&self, token: Token) -> bool {
        if !self.starts_term(0) || !self.is(0, Fixity::Infix) {
            return self.starts_term(0);
        }
        let next_is_an_atom = !self.starts_term(1)
            || self.is(1, Fixity::Infix) && !self.is(1, Fixity::Prefix) && self.starts_term(2);
        matches!(token.kind, Kind::Name(_))
            && (self.is(0, Fixity::Prefix) || self.touches(1, '(') || next_is_an_atom)
    }

    /// The innermost operator that waits within the innermost brackets.
    fn waiting(&self) -> Option<&Pending> {
        self.pending[self.groups.last().map_or(0, |group| group.pending)..].last()
    }

    /// The highest priority that the operand now being read may have.
    fn limit(&self) -> u16 {
        self.waiting().map_or(MAX_PRIORITY, |pending| pending.operator.right)
    }

    /// Gives `operand` to the waiting operators of priority up to `highest`.
    fn reduce(&mut self, mut operand: TermId, highest: u16) -> TermId {
        while let Some(&Pending { name, operator, left, start }) = self.waiting()
            && operator.priority <= highest
        {
            self.pending.pop();
            let end = self.terms.span(operand).map_or(start, |span| span.end);
            operand = match left {
                // Ciao's `"ab"||Tail`.
                Some(_) if operator.priority == 0 => TextAs::Codes.build(name, operand, self.terms),
                // The block operator in `a[1]` gives `[]([1], a)`.
                Some(left) if operator.fixity == Fixity::Postfix => {
                    self.terms.apply(name, &[operand, left])
                }
                Some(left) => self.terms.apply(name, &[left, operand]),
                None => self.terms.apply(name, &[operand]),
            };
            self.terms.set_span(operand, start..end);
        }
        operand
    }

    fn after_operand(&mut self, operand: TermId, priority: u16) -> Result<State, Fault> {
        let token = self.advance();
        let infix = self.operator(token.kind, Fixity::Infix);
        let block = match token.kind {
            Kind::Punctuation('[') => Some(Kind::Name(Atom::NIL)),
            Kind::Punctuation('{') => Some(Kind::Name(Atom::CURLY)),
            _ => None,
        };
        let postfix = self.operator(block.unwrap_or(token.kind), Fixity::Postfix);
        let chosen = if self.starts_term(0) { infix.or(postfix) } else { postfix.or(infix) };
        let Some((mut name, mut operator)) = chosen.filter(|_| !self.separates(token)) else {
            let item = self.reduce(operand, MAX_PRIORITY);
            return self.after_item(item, token);
        };
        let left = self.reduce(operand, operator.left);
        if priority > operator.left || operator.priority > self.limit() {
            let name = self.terms.atoms.name(name);
            let message = format!(
                "the priority of `{name}` clashes with the operator before it; add parentheses"
            );
            return Err(Fault::new(token.start, message));
        }
        let start = self.terms.span(left).map_or(token.start, |span| span.start);
        if block.is_some() {
            self.next -= 1;
            operator.right = 0;
        } else if operator.fixity == Fixity::Postfix {
            let term = self.terms.apply(name, &[left]);
            self.place(term, start);
            return Ok(State::Has(term, operator.priority));
        }
        if name == Atom::DOT {
            name = self.dot_after(left, operator, token)?;
        }
        self.pending.push(Pending { name, operator, left: Some(left), start });
        Ok(State::NeedsOperand)
    }

    /// An infix dot builds a list in old programs that declare it so, and otherwise reads a dict.
    fn dot_after(&self, left: TermId, operator: Operator, token: Token) -> Result<Atom, Fault> {
        match self.terms.get(left) {
            _ if operator.right == operator.priority => Ok(Atom::CONS),
            _ if self.settings.flags.is_ciao() => Ok(Atom::DOT),
            Term::Variable(_) | Term::Compound(Atom::DICT | Atom::DICT_ACCESS, _) => {
                Ok(Atom::DICT_ACCESS)
            }
            _ => Err(Fault::new(token.start, "a full stop needs a blank or a new line after it")),
        }
    }

    fn expected(&self, what: &str, found: Token) -> Fault {
        let spelling = &self.text[found.start..found.end];
        let (at, found) = match found.kind {
            _ if spelling.is_empty() => (self.end_before(found), "the end of the text".to_owned()),
            Kind::FullStop => (found.start, "the full stop".to_owned()),
            Kind::QuotedName(_)
            | Kind::DoubleQuoted(_)
            | Kind::BackQuoted(_)
            | Kind::QuotedText(_) => (found.start, "quoted text".to_owned()),
            _ => (found.start, format!("`{spelling:.40}`")),
        };
        Fault::new(at, format!("expected {what}, found {found}"))
    }

    fn end_before(&self, token: Token) -> usize {
        self.tokens
            .iter()
            .rev()
            .find(|earlier| earlier.start < token.start)
            .map_or(0, |earlier| earlier.end)
    }
}
