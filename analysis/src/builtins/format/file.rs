//! The headings and entries of a summary file.

use std::ops::Range;

use super::syntax::{Form, Node, Parser, Sentence, Term};
use super::{Result, fault};

/// The most arguments that a summarised predicate may have.
const MAX_ARITY: usize = 255;

/// A directive that says where the entries after it belong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Heading {
    System,
    Autoload,
    Library,
    Dialect,
    Hooks,
}

impl Heading {
    /// All of them, in the order in which their predicates are preferred.
    pub const ALL: [Heading; 5] =
        [Heading::System, Heading::Autoload, Heading::Library, Heading::Dialect, Heading::Hooks];
}

#[allow(dead_code, reason = "only the build script heeds the directives")]
pub(crate) enum Item<'a> {
    /// A heading, and the library, dialect or module that it names.
    Heading(Heading, String),
    /// The library at hand also exports all that this one does.
    Reexport(String),
    Entry(Entry<'a>),
}

/// All that a file says of one predicate.
pub(crate) struct Entry<'a> {
    pub name: String,
    pub arity: usize,
    /// Where its clauses stand. The range is empty if it is only listed.
    pub source: Range<usize>,
    pub(super) clauses: Vec<Clause<'a>>,
}

pub(super) struct Clause<'a> {
    pub head: Vec<Node<'a>>,
    pub body: Option<Node<'a>>,
    /// Whether it is written with `=>`.
    pub is_case: bool,
}

impl Entry<'_> {
    /// A predicate of which only the existence is known.
    pub fn listed(name: &str, arity: usize, offset: usize) -> Self {
        Entry { name: name.into(), arity, source: offset..offset, clauses: Vec::new() }
    }
}

/// The items of `text`, in order.
pub(crate) fn items(text: &str) -> Result<Vec<Item<'_>>> {
    let (mut parser, mut items) = (Parser::new(text)?, Vec::new());
    while let Some(Sentence { head, body, form, start, end }) = parser.sentence()? {
        match head {
            None => items.extend(body.as_ref().map(directive).transpose()?),
            Some(listing) if form == Form::Listing => {
                for indicator in listing.chain(",") {
                    items.push(Item::Entry(listed(indicator)?));
                }
            }
            Some(Node { term: Term::Named(name, head), .. }) => {
                let arity = checked_arity(head.len(), start)?;
                let clause = Clause { head, body, is_case: form == Form::Case };
                match items.last_mut() {
                    Some(Item::Entry(last))
                        if last.name == name && last.arity == arity && !last.clauses.is_empty() =>
                    {
                        last.clauses.push(clause);
                        last.source.end = end;
                    }
                    _ => {
                        let (name, clauses) = (name.into(), vec![clause]);
                        items.push(Item::Entry(Entry { name, arity, source: start..end, clauses }));
                    }
                }
            }
            Some(_) => return fault(start, "a summary starts with the name of a predicate"),
        }
    }
    Ok(items)
}

fn checked_arity(arity: usize, offset: usize) -> Result<usize> {
    if arity > MAX_ARITY {
        return fault(offset, format!("a predicate has at most {MAX_ARITY} arguments here"));
    }
    Ok(arity)
}

fn listed<'a>(indicator: &Node) -> Result<Entry<'a>> {
    if let Some((slash @ ("/" | "//"), [name, arity])) = indicator.named()
        && let (Some((name, [])), &Term::Integer(arity)) = (name.named(), &arity.term)
    {
        let arity = arity.saturating_add(if slash == "//" { 2 } else { 0 });
        return Ok(Entry::listed(name, checked_arity(arity, indicator.offset)?, indicator.offset));
    }
    fault(indicator.offset, "expected name/arity")
}

fn directive<'a>(goal: &Node) -> Result<Item<'a>> {
    Ok(match goal.named() {
        Some(("system", [])) => Item::Heading(Heading::System, String::new()),
        Some(("autoload", [library])) => Item::Heading(Heading::Autoload, path(library)?),
        Some(("library", [library])) => Item::Heading(Heading::Library, path(library)?),
        Some(("dialect", [dialect])) => Item::Heading(Heading::Dialect, path(dialect)?),
        Some(("hooks", [module])) => Item::Heading(Heading::Hooks, path(module)?),
        Some(("reexport", [library])) => Item::Reexport(path(library)?),
        _ => {
            let message = "this is no directive of a summary file; to name a library, write \
                           :- library(Name).";
            return fault(goal.offset, message);
        }
    })
}

/// A name such as `lists` or `dcg/basics`.
fn path(node: &Node) -> Result<String> {
    let segments = node.chain("/").iter().map(|segment| match segment.named() {
        Some((name, [])) => Ok(name),
        _ => fault(segment.offset, "expected a name such as lists or dcg/basics"),
    });
    Ok(segments.collect::<Result<Vec<_>>>()?.join("/"))
}
