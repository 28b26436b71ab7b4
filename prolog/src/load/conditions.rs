//! Conditional compilation, in a logic with a third value for what only a run could tell.

use super::{Loader, Outcome};
use crate::syntax::Sentence;
use crate::{Atom, Dialect, DirectiveKind, GapKind, Term, TermId};

/// In this order, `min` is "and" and `max` is "or".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Truth {
    False,
    Unknown,
    True,
}

impl Truth {
    fn not(self) -> Truth {
        match self {
            Truth::False => Truth::True,
            Truth::Unknown => Truth::Unknown,
            Truth::True => Truth::False,
        }
    }
}

impl From<bool> for Truth {
    fn from(value: bool) -> Truth {
        if value { Truth::True } else { Truth::False }
    }
}

/// A condition is followed this deep, and is unknown below.
const DEPTH: usize = 8;

struct Block {
    /// The offset of its `:- if`.
    at: usize,
    /// Whether the branch in hand is loaded.
    taken: Truth,
    /// Whether the block is reached and no branch so far was taken.
    remaining: Truth,
    has_else: bool,
}

/// The open `:- if` blocks of one file.
#[derive(Default)]
pub(super) struct Conditional(Vec<Block>);

impl Conditional {
    /// Whether the sentence in hand is loaded.
    pub fn truth(&self) -> Truth {
        self.0.last().map_or(Truth::True, |block| block.taken)
    }

    pub fn unclosed(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().map(|block| block.at)
    }
}

impl Loader {
    /// Acts on `goal` if it is `if`, `elif`, `else` or `endif`, and says whether it was.
    pub(super) fn branch(
        &mut self,
        goal: TermId,
        sentence: &Sentence,
        at: usize,
        open: &mut Conditional,
    ) -> Outcome<bool> {
        let condition = match self.terms.named(goal) {
            Some(("if", &[condition])) => {
                let remaining = open.truth();
                open.0.push(Block { at, taken: Truth::False, remaining, has_else: false });
                Some(condition)
            }
            Some(("elif", &[condition])) => Some(condition),
            Some(("else", [])) => None,
            Some(("endif", [])) => {
                return open.0.pop().map(|_| true).ok_or("this `:- endif` has no `:- if`".into());
            }
            _ => return Ok(false),
        };
        let block = open.0.last_mut().ok_or("this branch has no `:- if`")?;
        if block.has_else {
            return Err("this branch follows the `:- else` of its `:- if`".into());
        }
        block.has_else = condition.is_none();
        let truth = condition.map_or(Truth::True, |condition| self.decide(condition, DEPTH));
        block.taken = block.remaining.min(truth);
        block.remaining = block.remaining.min(truth.not());
        if let (Some(condition), Truth::Unknown, Truth::Unknown) = (condition, truth, block.taken) {
            self.hand_on_condition(condition, sentence);
            let condition = self.show(condition, &sentence.variables);
            self.gap(
                GapKind::UndecidedCondition,
                format!("{condition} cannot be decided, so both branches are kept"),
            );
        }
        Ok(true)
    }

    /// A condition is a goal that runs, which matters if it calls the program.
    fn hand_on_condition(&mut self, condition: TermId, sentence: &Sentence) {
        let module = self.context.module;
        if self.terms.subterms(condition).any(|part| self.is_own(module, part)) {
            self.hand_on(DirectiveKind::Goal, module, condition, sentence);
        }
    }

    fn decide(&mut self, condition: TermId, depth: usize) -> Truth {
        let Some((name, arguments)) = self.terms.named(condition).filter(|_| depth > 0) else {
            return Truth::Unknown;
        };
        let (name, arguments, depth) = (name.to_owned(), arguments.to_vec(), depth - 1);
        match (name.as_str(), &arguments[..]) {
            ("true" | "otherwise", []) => Truth::True,
            ("false" | "fail", []) => Truth::False,
            ("\\+", &[inner]) => self.decide(inner, depth).not(),
            (",", &[first, second]) => self.decide(first, depth).min(self.decide(second, depth)),
            (";", &[first, second]) => match self.terms.callable(first) {
                Some((Atom::ARROW | Atom::SOFT_ARROW, _)) => Truth::Unknown,
                _ => self.decide(first, depth).max(self.decide(second, depth)),
            },
            ("exists_source", &[file]) if self.find_file(file).is_some() => Truth::True,
            ("current_prolog_flag", &[flag, value]) => {
                self.decide_flag(flag, value).map_or(Truth::Unknown, Truth::from)
            }
            ("current_predicate", &[predicate]) if self.is_surely_defined(predicate) => Truth::True,
            (name, &[left, right]) => {
                self.compare(name, self.terms.get(left), self.terms.get(right))
            }
            (_, []) => self.decide_fact(condition),
            _ => Truth::Unknown,
        }
    }

    /// The flags that follow from the dialect.
    fn decide_flag(&self, flag: TermId, value: TermId) -> Option<bool> {
        let actual = match (self.terms.named(flag)?.0, self.context.dialect?) {
            ("dialect", Dialect::Swi) => "swi",
            ("dialect", Dialect::Gnu) => "gprolog",
            ("dialect", Dialect::Ciao) => "ciao",
            _ => return None,
        };
        Some(self.terms.named(value)?.0 == actual)
    }

    fn is_surely_defined(&self, predicate: TermId) -> bool {
        let definition = self
            .indicator(predicate)
            .and_then(|indicator| self.definitions.get(&(self.context.module, indicator)));
        definition.is_some_and(|definition| {
            definition.is_certain && !definition.predicate.clauses.is_empty()
        })
    }

    fn compare(&self, relation: &str, left: Term<'_>, right: Term<'_>) -> Truth {
        match (relation, left, right) {
            ("=" | "==", Term::Atom(left), Term::Atom(right)) => (left == right).into(),
            ("\\=" | "\\==", Term::Atom(left), Term::Atom(right)) => (left != right).into(),
            (_, Term::Integer(left), Term::Integer(right)) => match relation {
                "=" | "==" | "=:=" => (left == right).into(),
                "\\=" | "\\==" | "=\\=" => (left != right).into(),
                "<" => (left < right).into(),
                ">" => (left > right).into(),
                "=<" => (left <= right).into(),
                ">=" => (left >= right).into(),
                _ => Truth::Unknown,
            },
            _ => Truth::Unknown,
        }
    }

    /// A switch such as `debugging.` holds if it is a static fact that was surely loaded.
    fn decide_fact(&self, goal: TermId) -> Truth {
        let definition = self
            .terms
            .atom(goal)
            .and_then(|name| self.definitions.get(&(self.context.module, (name, 0))));
        let holds = definition.map(|definition| &definition.predicate).is_some_and(|predicate| {
            let is_fact = |clause: &crate::Clause| {
                !clause.conditional && self.terms.atom(clause.body) == Some(Atom::TRUE)
            };
            !predicate.declarations.dynamic && predicate.clauses.first().is_some_and(is_fact)
        });
        if holds { Truth::True } else { Truth::Unknown }
    }
}
