//! The built-in predicates that an unfolding decides: those that test, take apart and build terms,
//! names and paths. Each is left undecided unless its arguments are of the plainest form.

use super::bindings::{Counted, Value};
use super::machine::{Goal, Machine, Next, Progress};
use crate::load::files::identity;
use crate::{Atom, Term, TermId, Terms};
use std::path::Path;

/// A term of more arguments, or a longer name, is not built.
const SIZE_LIMIT: usize = 4096;
/// How deep an arithmetic expression is evaluated.
const EXPRESSION_DEPTH: usize = 16;

impl Machine<'_> {
    /// None if `name` is no such predicate, or is not decided for these arguments.
    pub(super) fn builtin(
        &mut self,
        goal: Goal,
        name: &str,
        arguments: &[Value],
        next: Next,
    ) -> Counted<Option<Progress>> {
        let snapshot = self.snapshot(goal.value)?;
        let terms = &self.loader.terms;
        let seen = terms.callable(snapshot).map_or(Vec::new(), |(_, seen)| seen.to_vec());
        let is_open = |&term: &TermId| matches!(terms.get(term), Term::Variable(slot) if self.bindings.is_open(slot));
        let looks_deep = matches!(name, "==" | "ground" | "is_list" | "copy_term" | "length");
        if seen.iter().any(is_open) || looks_deep && self.has_open(snapshot) {
            return Ok(None);
        }
        if let Some(holds) = test(terms, name, &seen) {
            return Ok(Some(if holds { Progress::Then(next) } else { Progress::Failed }));
        }
        let result = match self.constant(name, &seen) {
            Some((place, constant)) => Some((arguments[place], Value { term: constant, base: 0 })),
            None => self.structure(goal, name, arguments, &seen),
        };
        result.map(|(argument, value)| self.unify(argument, value, next)).transpose()
    }

    /// For a predicate that computes a term without variables: its argument, and that term.
    fn constant(&mut self, name: &str, seen: &[TermId]) -> Option<(usize, TermId)> {
        let terms = &mut self.loader.terms;
        let (place, computed) = match (name, seen) {
            ("is", &[_, expression]) => {
                let value = evaluate(terms, expression, EXPRESSION_DEPTH)?;
                return Some((0, terms.add(Term::Integer(value))));
            }
            ("length", &[list, _]) => {
                let length = items(terms, list)?.len();
                return Some((1, terms.add(Term::Integer(length as i64))));
            }
            ("format", &[sink, template, arguments])
                if matches!(terms.named(sink), Some(("atom", [_]))) =>
            {
                let formatted = format(terms, template, arguments)?;
                let atom = terms.build(&formatted, &[]);
                return Some((0, terms.build("atom", &[atom])));
            }
            ("atom_concat", &[first, second, _]) => {
                (2, text(terms, first)? + &text(terms, second)?)
            }
            ("atomic_list_concat", &[list, _]) => (1, texts(terms, list)?.concat()),
            ("atomic_list_concat", &[list, glue, _]) => {
                (2, texts(terms, list)?.join(&text(terms, glue)?))
            }
            ("directory_file_path", &[folder, file, _]) => {
                (2, Path::new(&text(terms, folder)?).join(text(terms, file)?).to_str()?.to_owned())
            }
            ("file_directory_name", &[file, _]) => {
                let file = text(terms, file)?;
                (
                    1,
                    Path::new(&file)
                        .parent()?
                        .to_str()
                        .filter(|folder| !folder.is_empty())?
                        .to_owned(),
                )
            }
            ("prolog_load_context", &[key, _]) => (1, self.load_context(key)?),
            ("absolute_file_name", &[file, _] | &[file, _, _]) => {
                let place = if seen.len() == 3 && matches!(terms.get(seen[1]), Term::Variable(_)) {
                    1
                } else {
                    seen.len() - 1
                };
                (place, self.existing_folder(file)?)
            }
            _ => return None,
        };
        (computed.len() <= SIZE_LIMIT).then(|| (place, self.loader.terms.build(&computed, &[])))
    }

    fn load_context(&self, key: TermId) -> Option<String> {
        let loader = &self.loader;
        let path = |file: usize| std::path::absolute(identity(&loader.files.paths[file])).ok();
        let path = match loader.terms.named(key)? {
            ("module", []) => {
                return Some(
                    loader.terms.atoms.name(loader.scopes[loader.context.module].name).to_owned(),
                );
            }
            ("dialect", []) => {
                return Some(
                    loader
                        .context
                        .emulated
                        .map_or("swi", |name| loader.terms.atoms.name(name))
                        .to_owned(),
                );
            }
            ("source", []) => path(loader.context.file)?,
            ("file", []) => path(loader.location.file)?,
            ("directory", []) => path(loader.context.file)?.parent()?.to_owned(),
            _ => return None,
        };
        path.to_str().map(str::to_owned)
    }

    fn existing_folder(&mut self, term: TermId) -> Option<String> {
        // An alias would have its own search path unfolded, which may be what is being unfolded.
        let folder = self.loader.places(term, 0).into_iter().find(|place| place.is_dir())?;
        identity(&folder).to_str().map(str::to_owned)
    }

    /// For a predicate that takes apart or builds: two terms that it makes equal.
    fn structure(
        &mut self,
        goal: Goal,
        name: &str,
        arguments: &[Value],
        seen: &[TermId],
    ) -> Option<(Value, Value)> {
        let (terms, bindings) = (&mut self.loader.terms, &mut self.bindings);
        let slots =
            |terms: &[TermId]| Vec::from_iter(terms.iter().map(|&term| Value { term, base: 0 }));
        let is_variable = |terms: &Terms, term| matches!(terms.get(term), Term::Variable(_));
        Some(match (name, seen) {
            ("=..", &[term, list]) if is_variable(terms, term) => {
                let items = items(terms, list)?;
                (
                    arguments[0],
                    bindings.build(terms, terms.atom(*items.first()?)?, &slots(&items[1..])),
                )
            }
            ("=..", &[_, _]) => {
                let (name, mut parts) = bindings.parts(terms, arguments[0])?;
                parts.insert(0, bindings.build(terms, name, &[]));
                (arguments[1], bindings.list(terms, &parts))
            }
            ("functor", &[term, name, arity]) if is_variable(terms, term) => {
                let parts: Vec<Value> =
                    (0..size(terms, arity)?).map(|_| bindings.fresh(terms)).collect();
                (arguments[0], bindings.build(terms, terms.atom(name)?, &parts))
            }
            ("functor", &[term, _, _]) => {
                let (name, arity) = terms.functor(term)?;
                let found = [terms.apply(name, &[]), terms.add(Term::Integer(arity as i64))];
                (bindings.list(terms, &arguments[1..]), bindings.list(terms, &slots(&found)))
            }
            ("arg", &[place, _, _]) => {
                let (_, parts) = bindings.parts(terms, arguments[1])?;
                (arguments[2], *parts.get(size(terms, place)?.checked_sub(1)?)?)
            }
            ("length", &[list, length]) if is_variable(terms, list) => {
                let items: Vec<Value> =
                    (0..size(terms, length)?).map(|_| bindings.fresh(terms)).collect();
                (arguments[0], bindings.list(terms, &items))
            }
            ("copy_term", &[term, _]) => (arguments[1], bindings.copy(terms, term)),
            ("strip_module", &[mut term, _, _]) => {
                let mut module = terms.apply(self.loader.scopes[goal.module].name, &[]);
                while let Term::Compound(Atom::COLON, &[prefix, inner]) = terms.get(term) {
                    (module, term) = (terms.atom(prefix).map(|_| prefix)?, inner);
                }
                if is_variable(terms, term) {
                    return None;
                }
                (
                    bindings.list(terms, &arguments[1..]),
                    bindings.list(terms, &slots(&[module, term])),
                )
            }
            _ => return None,
        })
    }
}

/// Whether the test `name` holds of `seen`.
fn test(terms: &Terms, name: &str, seen: &[TermId]) -> Option<bool> {
    // Systems differ on what double quotes and `[]` are.
    let is_disputed =
        |&term: &TermId| matches!(terms.get(term), Term::String(_) | Term::Atom(Atom::NIL));
    match *seen {
        [first, second] if name == "==" => Some(terms.are_equal(first, second)),
        [first, second] => {
            let order = evaluate(terms, first, EXPRESSION_DEPTH)?.cmp(&evaluate(
                terms,
                second,
                EXPRESSION_DEPTH,
            )?);
            Some(match name {
                "=:=" => order.is_eq(),
                "=\\=" => order.is_ne(),
                "<" => order.is_lt(),
                ">" => order.is_gt(),
                "=<" => order.is_le(),
                ">=" => order.is_ge(),
                _ => return None,
            })
        }
        [term] => Some(match (name, terms.get(term)) {
            ("var" | "nonvar", found) => matches!(found, Term::Variable(_)) == (name == "var"),
            ("ground", _) => terms.variables(term).next().is_none(),
            ("is_list", _) if items(terms, term).is_some() => true,
            ("integer", Term::Rational(_)) => return None,
            _ if is_disputed(&term) => return None,
            ("is_list", _) => false,
            ("atom", found) => matches!(found, Term::Atom(_)),
            ("integer", found) => matches!(found, Term::Integer(_)),
            ("number", found) => {
                matches!(found, Term::Integer(_) | Term::Rational(_) | Term::Float(_))
            }
            ("atomic", found) => !matches!(found, Term::Variable(_) | Term::Compound(..)),
            ("compound", found) => matches!(found, Term::Compound(..)),
            ("callable", found) => matches!(found, Term::Atom(_) | Term::Compound(..)),
            _ => return None,
        }),
        _ => None,
    }
}

fn evaluate(terms: &Terms, expression: TermId, depth: usize) -> Option<i64> {
    if let Term::Integer(value) = terms.get(expression) {
        return Some(value);
    }
    let (name, &[left, right]) = terms.named(expression)? else { return None };
    let depth = depth.checked_sub(1)?;
    let (left, right) = (evaluate(terms, left, depth)?, evaluate(terms, right, depth)?);
    match name {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        _ => None,
    }
}

fn size(terms: &Terms, term: TermId) -> Option<usize> {
    usize::try_from(evaluate(terms, term, 0)?).ok().filter(|&size| size <= SIZE_LIMIT)
}

/// The items of a proper list.
fn items(terms: &Terms, list: TermId) -> Option<Vec<TermId>> {
    let (items, tail) = terms.list(list);
    (terms.atom(tail) == Some(Atom::NIL)).then_some(items)
}

fn text(terms: &Terms, term: TermId) -> Option<String> {
    match terms.get(term) {
        Term::Atom(text) | Term::String(text) => Some(terms.atoms.name(text).to_owned()),
        Term::Integer(value) => Some(value.to_string()),
        _ => None,
    }
}

fn texts(terms: &Terms, list: TermId) -> Option<Vec<String>> {
    items(terms, list)?.into_iter().map(|item| text(terms, item)).collect()
}

/// What `format/3` writes, if `template` has only `~w`, `~a` and `~d`.
fn format(terms: &Terms, template: TermId, arguments: TermId) -> Option<String> {
    let template = text(terms, template)?;
    let arguments = texts(terms, arguments).or_else(|| Some(vec![text(terms, arguments)?]))?;
    let pieces: Vec<&str> = template.split('~').collect();
    let mut formatted = (pieces.len() == arguments.len() + 1).then(|| pieces[0].to_owned())?;
    for (piece, argument) in pieces[1..].iter().zip(arguments) {
        formatted = formatted + &argument + piece.strip_prefix(['w', 'a', 'd'])?;
    }
    Some(formatted)
}
