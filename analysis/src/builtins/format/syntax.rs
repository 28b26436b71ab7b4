//! The terms of a summary file: Prolog's, with the few operators that summaries use.

use std::borrow::Cow;

use super::lexer::{Lexer, Token};
use super::{Result, fault};

/// How deep terms may be nested, which bounds the stack of all that walks them.
const MAX_DEPTH: usize = 48;
/// The priority of an argument, just below that of the comma.
const ARGUMENT: u16 = 999;
const NEGATION: u16 = 900;
const SENTENCE: u16 = 1200;
/// The name of a pattern such as `_(Value)`, which any name matches.
pub(super) const ANY_NAME: &str = "_";

#[derive(Clone, Debug)]
pub(super) struct Node<'a> {
    pub offset: usize,
    pub term: Term<'a>,
}

#[derive(Clone, Debug)]
pub(super) enum Term<'a> {
    Variable(&'a str),
    Integer(usize),
    /// A name with any number of arguments. A chain of one operator, as in `a, b, c`, is one term.
    Named(Cow<'a, str>, Vec<Node<'a>>),
    Braces(Vec<Node<'a>>),
    List(Vec<Node<'a>>),
}

impl<'a> Node<'a> {
    pub fn named(&self) -> Option<(&str, &[Node<'a>])> {
        match &self.term {
            Term::Named(name, arguments) => Some((name, arguments)),
            _ => None,
        }
    }

    /// The operands of a chain of `operator`, or else the term itself.
    pub fn chain(&self, operator: &str) -> &[Node<'a>] {
        match self.named() {
            Some((name, operands @ [_, _, ..])) if name == operator => operands,
            _ => std::slice::from_ref(self),
        }
    }
}

fn infix_priority(name: &str) -> Option<u16> {
    match name {
        ";" => Some(1100),
        "," => Some(1000),
        "=" | "==" => Some(700),
        ":" => Some(600),
        "/" | "//" => Some(400),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// A fact, a rule or a directive.
    Plain,
    /// `Head => Body`.
    Case,
    /// `name/arity, name/arity`.
    Listing,
}

/// What stands before a full stop.
pub(super) struct Sentence<'a> {
    /// None in a directive.
    pub head: Option<Node<'a>>,
    pub body: Option<Node<'a>>,
    pub form: Form,
    pub start: usize,
    pub end: usize,
}

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    offset: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let (offset, token) = lexer.token()?;
        Ok(Parser { lexer, token, offset, depth: 0 })
    }

    pub fn sentence(&mut self) -> Result<Option<Sentence<'a>>> {
        let start = self.offset;
        let (mut head, mut body, mut form) = (None, None, Form::Plain);
        match self.token {
            Token::End => return Ok(None),
            Token::Name(":-") => {}
            _ => {
                let mut first = self.primary()?;
                if let Token::Name("/" | "//") = self.token {
                    (first, form) = (self.operators(first, SENTENCE)?, Form::Listing);
                } else if self.token == Token::Name("=>") {
                    form = Form::Case;
                }
                head = Some(first);
            }
        }
        if form == Form::Case || (form == Form::Plain && self.token == Token::Name(":-")) {
            self.advance()?;
            body = Some(self.term(SENTENCE)?);
        }
        let end = self.offset + 1;
        if self.token == Token::Name(":") {
            return fault(self.offset, "a summary names no module: leave it out, with the colon");
        }
        self.expect(&Token::FullStop, "a full stop")?;
        Ok(Some(Sentence { head, body, form, start, end }))
    }

    fn advance(&mut self) -> Result<Token<'a>> {
        let (offset, token) = self.lexer.token()?;
        self.offset = offset;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn eat(&mut self, token: &Token) -> Result<bool> {
        let is_next = self.token == *token;
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    fn expect(&mut self, token: &Token, wanted: &str) -> Result<()> {
        if self.eat(token)? { Ok(()) } else { self.unexpected(wanted) }
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        let found = match &self.token {
            Token::Name(name) | Token::Variable(name) => format!("`{name}`"),
            Token::Quoted(name) => format!("`'{name}'`"),
            Token::Integer(number) => format!("`{number}`"),
            Token::Punctuation(bracket) => format!("`{bracket}`"),
            Token::FullStop => "a full stop".into(),
            Token::End => "the end of the file".into(),
        };
        fault(self.offset, format!("expected {wanted}, found {found}"))
    }

    fn term(&mut self, limit: u16) -> Result<Node<'a>> {
        if self.depth == MAX_DEPTH {
            return fault(self.offset, format!("terms are nested more than {MAX_DEPTH} deep"));
        }
        self.depth += 1;
        let offset = self.offset;
        let first = if self.eat(&Token::Name("\\+"))? {
            Node { offset, term: Term::Named("\\+".into(), vec![self.term(NEGATION)?]) }
        } else {
            self.primary()?
        };
        let node = self.operators(first, limit)?;
        self.depth -= 1;
        Ok(node)
    }

    /// The term that starts with `left` and goes on with operators up to the priority `limit`.
    fn operators(&mut self, mut left: Node<'a>, limit: u16) -> Result<Node<'a>> {
        let mut least = 0;
        while let Token::Name(name) = self.token
            && let Some(priority) = infix_priority(name)
            && (least..=limit).contains(&priority)
        {
            let (offset, mut operands) = (left.offset, vec![left]);
            while self.eat(&Token::Name(name))? {
                operands.push(self.term(priority - 1)?);
            }
            left = Node { offset, term: Term::Named(name.into(), operands) };
            least = priority + 1;
        }
        Ok(left)
    }

    fn primary(&mut self) -> Result<Node<'a>> {
        if let Token::FullStop
        | Token::End
        | Token::Name("," | "|")
        | Token::Punctuation(')' | ']' | '}') = self.token
        {
            return self.unexpected("a term");
        }
        let (offset, has_arguments) = (self.offset, self.lexer.is_at_arguments());
        let term = match self.advance()? {
            Token::Variable(ANY_NAME) if has_arguments => self.compound(ANY_NAME.into(), true)?,
            Token::Variable(name) => Term::Variable(name),
            Token::Integer(number) => Term::Integer(number),
            Token::Name(name) => self.compound(name.into(), has_arguments)?,
            Token::Quoted(name) => self.compound(name, has_arguments)?,
            Token::Punctuation('{') => Term::Braces(self.arguments('}')?),
            Token::Punctuation('[') => Term::List(self.arguments(']')?),
            _ => {
                let inner = self.term(SENTENCE)?;
                self.expect(&Token::Punctuation(')'), "`)`")?;
                inner.term
            }
        };
        Ok(Node { offset, term })
    }

    fn compound(&mut self, name: Cow<'a, str>, has_arguments: bool) -> Result<Term<'a>> {
        if !has_arguments {
            return Ok(Term::Named(name, Vec::new()));
        }
        self.advance()?;
        Ok(Term::Named(name, self.arguments(')')?))
    }

    fn arguments(&mut self, closing: char) -> Result<Vec<Node<'a>>> {
        let mut arguments = Vec::new();
        while !self.eat(&Token::Punctuation(closing))? {
            if !arguments.is_empty() && !self.eat(&Token::Name(","))? {
                return self.unexpected(&format!("`,` or `{closing}`"));
            }
            arguments.push(self.term(ARGUMENT)?);
        }
        Ok(arguments)
    }
}
