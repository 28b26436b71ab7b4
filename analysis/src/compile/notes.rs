//! Tells the [type analysis](crate::types) what the clause at hand does to the structure of terms.

use tritset_prolog::{Atom, Term};

use super::{Argument, Compiler, Steps};
use crate::builtins::Origin;
use crate::code::{Action, Claim, Field, Link, Note, Step, Type, Variables};

/// A term, and the type that it is within.
type Claims = Vec<(Argument, Type)>;

impl Compiler<'_> {
    /// Adds a note, if types are followed.
    pub(super) fn note(&mut self, claim: impl FnOnce() -> Claim, steps: &mut Steps) {
        if !self.has_types() {
            return;
        }
        let claim = claim();
        let variables = match claim {
            Claim::Entered | Claim::Passed | Claim::Assigned(..) => Variables::new(),
            Claim::Equal(left, right) => self.variables([left, right]),
            Claim::Composed(whole, _, ref parts) => {
                self.variables(parts.iter().copied().chain([whole]))
            }
            Claim::Within(term, _) => self.variables([term]),
            Claim::Called(_, ref arguments) => self.variables(arguments.iter().copied()),
        };
        steps.push(self.note_step(claim, variables));
    }

    /// Starts `body` with the note that `head` has been unified.
    pub(super) fn note_entry(&mut self, head: &[Argument], body: &mut Steps) {
        if self.has_types() {
            body.insert(0, self.note_step(Claim::Entered, self.variables(head.iter().copied())));
        }
    }

    fn note_step(&mut self, claim: Claim, mut variables: Variables) -> Step {
        variables.retain(|variable| *variable != crate::code::GROUND);
        self.notes += 1;
        Action::Note(Box::new(Note { id: self.notes - 1, claim, variables })).into()
    }

    /// Notes where the terms come from that a built-in predicate gives.
    pub(super) fn note_builtin(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) {
        if !self.has_types() {
            return;
        }
        let name = self.name(name);
        let found = self.library.resolve(self.scope.module, name, arguments.len());
        if found.is_none_or(|found| matches!(found.origin(), Origin::Trusted)) {
            return;
        }
        if let ("==" | "unify_with_occurs_check", &[left, right]) = (name, arguments) {
            return self.note(|| Claim::Equal(left, right), steps);
        }
        let kinds =
            [Self::of_terms, Self::of_lists, Self::of_trees, Self::of_dicts, Self::of_options];
        for (term, within) in
            kinds.into_iter().find_map(|kind| kind(self, name, arguments)).unwrap_or_default()
        {
            self.note(|| Claim::Within(term, within), steps);
        }
    }

    /// Notes that `goal` stands for `closure` with the items of `list` as further arguments.
    pub(super) fn note_applied(
        &mut self,
        goal: Argument,
        [closure, list]: [Argument; 2],
        steps: &mut Steps,
    ) {
        let claim = || {
            let plain = || Type::Of(closure).ends(Link::MODULE);
            let arguments = plain().part(Field::Any).or(Type::Of(list).items());
            let built = plain().name().applied(None, vec![(Field::Any, arguments)]);
            let modules = Type::Of(closure).nodes(Link::MODULE).part(Field::Index(0));
            Claim::Within(goal, built.clone().or(Type::linked(Link::MODULE, [modules, built])))
        };
        self.note(claim, steps);
    }

    fn of_terms(&self, name: &str, arguments: &[Argument]) -> Option<Claims> {
        Some(match (name, arguments) {
            ("copy_term" | "copy_term_nat" | "duplicate_term", &[original, copy]) => {
                vec![(copy, Type::Of(original))]
            }
            ("is", &[number, _])
            | ("length" | "atom_length" | "string_length" | "sum_list", &[_, number])
            | ("between", &[_, _, number]) => vec![(number, Type::Number)],
            ("succ" | "plus", numbers) => {
                numbers.iter().map(|&number| (number, Type::Number)).collect()
            }
            ("arg", &[index, term, part]) => {
                let index = self.count_in(index).and_then(|index| index.checked_sub(1));
                vec![(part, Type::Of(term).part(index.map_or(Field::Any, Field::Index)))]
            }
            ("functor" | "compound_name_arity", &[term, name, _]) => {
                vec![(name, Type::Of(term).name())]
            }
            ("=..", &[term, list]) => {
                let (items, rest) = self.items(list);
                match items.split_first() {
                    Some((&name, parts)) => self.of_parts(term, name, parts, rest),
                    None => {
                        let parts = Type::Of(term).part(Field::Any).list();
                        let [name, rest] =
                            [0, 1].map(|index| Type::Of(list).argument(Atom::CONS, 2, index));
                        vec![
                            (list, Type::compound(Atom::CONS, [Type::Of(term).name(), parts])),
                            (term, name.applied(None, vec![(Field::Any, rest.items())])),
                        ]
                    }
                }
            }
            ("compound_name_arguments", &[term, name, list]) => {
                let (parts, rest) = self.items(list);
                self.of_parts(term, name, &parts, rest)
            }
            ("strip_module", &[term, _, plain]) => {
                // It stops at a module that is no atom.
                let layers = Type::Of(term).nodes(Link::MODULE);
                vec![(plain, layers.or(Type::Of(term).ends(Link::MODULE)))]
            }
            _ => return None,
        })
    }

    /// `term` has the name `name`, and its arguments are `parts` and the items of `rest`.
    fn of_parts(
        &self,
        term: Argument,
        name: Argument,
        parts: &[Argument],
        rest: Option<Argument>,
    ) -> Claims {
        let mut fields: Vec<_> =
            (0..).map(Field::Index).zip(parts.iter().copied().map(Type::Of)).collect();
        let mut claims = vec![(name, Type::Of(term).name())];
        claims.extend(
            parts.iter().zip(&fields).map(|(&part, field)| (part, Type::Of(term).part(field.0))),
        );
        claims.extend(rest.map(|rest| (rest, Type::Of(term).part(Field::Any).list())));
        fields.extend(rest.map(|rest| (Field::Any, Type::Of(rest).items())));
        claims.push((term, Type::Of(name).applied(rest.is_none().then_some(parts.len()), fields)));
        claims
    }

    fn of_lists(&self, name: &str, arguments: &[Argument]) -> Option<Claims> {
        let items = |list| Type::Of(list).items();
        let side = |pairs, index| items(pairs).argument(Atom::MINUS, 2, index).list();
        Some(match (name, arguments) {
            (
                "member" | "memberchk" | "random_member" | "max_member" | "min_member",
                &[item, list],
            )
            | ("last", &[list, item])
            | ("nth0" | "nth1", &[_, list, item]) => vec![(item, items(list))],
            ("select" | "selectchk", &[item, list, rest])
            | ("nth0" | "nth1", &[_, list, item, rest]) => {
                vec![
                    (item, items(list)),
                    (rest, items(list).list_onto(Type::Of(list).ends(Link::LIST))),
                ]
            }
            ("append", &[front, back, whole]) => vec![
                (front, items(whole).list()),
                (back, Type::Of(whole).nodes(Link::LIST).or(Type::Of(whole).ends(Link::LIST))),
                (whole, items(front).list_onto(Type::Of(back))),
            ],
            ("append", &[lists, whole]) => vec![(whole, items(lists).items().list())],
            ("reverse" | "permutation", &[one, other]) => {
                vec![(other, items(one).list()), (one, items(other).list())]
            }
            (
                "sort" | "msort" | "keysort" | "list_to_set" | "list_to_ord_set"
                | "random_permutation",
                &[all, some],
            )
            | ("sort", &[_, _, all, some])
            | ("delete" | "subtract", &[all, _, some]) => vec![(some, items(all).list())],
            ("pairs_keys", &[pairs, keys]) => vec![(keys, side(pairs, 0))],
            ("pairs_values", &[pairs, values]) => vec![(values, side(pairs, 1))],
            ("pairs_keys_values", &[pairs, keys, values]) => vec![
                (keys, side(pairs, 0)),
                (values, side(pairs, 1)),
                (pairs, Type::compound(Atom::MINUS, [items(keys), items(values)]).list()),
            ],
            _ => return None,
        })
    }

    /// The trees of `library(assoc)`: `t`, or `t(Key, Value, Balance, Left, Right)`.
    fn of_trees(&self, name: &str, arguments: &[Argument]) -> Option<Claims> {
        // A program that does not write the name cannot tell it from another.
        let node = Link {
            name: self.terms.atoms.find("t").unwrap_or(Atom::CURLY),
            arity: 5,
            onward: &[3, 4],
        };
        let empty = || Type::Atom(node.name);
        let keys = |tree| Type::Of(tree).nodes(node).part(Field::Index(0));
        let values = |tree| Type::Of(tree).nodes(node).part(Field::Index(1));
        let tree =
            |keys, values| Type::linked(node, [keys, values, Type::Ground, empty(), empty()]);
        Some(match (name, arguments) {
            ("empty_assoc", &[new]) => vec![(new, empty())],
            ("get_assoc", &[_, old, value]) => vec![(value, values(old))],
            ("gen_assoc", &[key, old, value]) => vec![(key, keys(old)), (value, values(old))],
            ("put_assoc", &[key, old, value, new]) => {
                vec![(new, tree(keys(old).or(Type::Of(key)), values(old).or(Type::Of(value))))]
            }
            ("list_to_assoc", &[pairs, new]) => {
                let [keys, values] =
                    [0, 1].map(|index| Type::Of(pairs).items().argument(Atom::MINUS, 2, index));
                vec![(new, empty().or(tree(keys, values)))]
            }
            ("assoc_to_list", &[old, pairs]) => {
                vec![(pairs, Type::compound(Atom::MINUS, [keys(old), values(old)]).list())]
            }
            ("assoc_to_keys", &[old, list]) => vec![(list, keys(old).list())],
            ("assoc_to_values", &[old, list]) => vec![(list, values(old).list())],
            _ => return None,
        })
    }

    /// A value stands for every dict whose tag and entries are each those of some member. So a dict
    /// that is put together from others is within their union.
    fn of_dicts(&self, name: &str, arguments: &[Argument]) -> Option<Claims> {
        let field = |key: Argument| {
            let key = self.resolved(key).term()?;
            match self.terms.get(key) {
                Term::Atom(key) => Some(Field::Key(key)),
                Term::Compound(..) => None,
                _ => Some(Field::Value),
            }
        };
        let is_plain = |key: Argument| self.known(key).is_none() || field(key).is_some();
        let entry = |dict, key| Type::Of(dict).entry(field(key).unwrap_or(Field::Value));
        let dicts = |term| as_dicts(Type::Of(term));
        let tag = |dict| dicts(dict).part(Field::Tag);
        let with = |dict, key, value| {
            let entry = (field(key).unwrap_or(Field::Value), Type::Of(value));
            dicts(dict).or(dict_of(tag(dict), entry))
        };
        let merged = |new, old| dicts(new).or(dicts(old));
        Some(match (name, arguments) {
            (".", &[dict, key, value]) if is_plain(key) => vec![(value, entry(dict, key))],
            (".", &[dict, function, value]) => {
                let (function, given) = self.view(function)?;
                match (self.name(function), &given[..]) {
                    ("get", &[key]) if is_plain(key) => vec![(value, entry(dict, key))],
                    ("get", &[key, default]) if is_plain(key) => {
                        vec![(value, entry(dict, key).or(Type::Of(default)))]
                    }
                    ("put", &[key, new]) if field(key).is_some() => {
                        vec![(value, with(dict, key, new))]
                    }
                    ("put", &[new]) => vec![(value, merged(new, dict))],
                    _ => return None,
                }
            }
            ("get_dict", &[key, dict, value]) => vec![(value, entry(dict, key))],
            ("put_dict", &[key, old, value, new]) => vec![(new, with(old, key, value))],
            ("put_dict", &[more, old, new]) => vec![(new, merged(more, old))],
            ("del_dict", &[key, old, value, new]) => {
                vec![(value, entry(old, key)), (new, dicts(old))]
            }
            ("is_dict", &[dict, own]) => vec![(own, tag(dict))],
            ("dict_pairs", &[dict, own, pairs]) => {
                let value = || Type::Of(dict).entry(Field::Value);
                let forms = [Atom::MINUS, Atom::EQUALS, Atom::COLON];
                let forms = forms.map(|name| Type::compound(name, [Type::Ground, value()]));
                let applied = Type::Ground.applied(Some(1), vec![(Field::Index(0), value())]);
                let values = (Field::Value, Type::Of(pairs).entry(Field::Value));
                vec![
                    (pairs, Type::Either(forms.into()).or(applied).list().or(Type::Of(dict))),
                    (own, tag(dict)),
                    (dict, dict_of(Type::Of(own), values)),
                ]
            }
            (":<", &[selected, dict]) => {
                let (Atom::DICT, parts) = self.view(selected)? else { return None };
                parts[1..].chunks_exact(2).map(|pair| (pair[1], entry(dict, pair[0]))).collect()
            }
            _ => return None,
        })
    }

    /// Options are a dict, or a list of `Name(Value)` and `Name = Value`.
    fn of_options(&self, name: &str, arguments: &[Argument]) -> Option<Claims> {
        let (option, options, default) = match (name, arguments) {
            ("option", &[option, options]) | ("select_option", &[option, options, _]) => {
                (option, options, None)
            }
            ("option", &[option, options, default])
            | ("select_option", &[option, options, _, default]) => (option, options, Some(default)),
            ("merge_options", &[new, old, merged]) => {
                return Some(vec![(merged, merged_options(Type::Of(new).or(Type::Of(old))))]);
            }
            _ => return None,
        };
        let (name, parts) = self.view(option)?;
        let &[value] = &parts[..] else { return None };
        let items = || Type::Of(options).items();
        let mut sources = vec![
            Type::Of(options).dicts().part(Field::Key(name)),
            items().argument(name, 1, 0),
            items().argument(Atom::EQUALS, 2, 1),
        ];
        sources.extend(default.map(Type::Of));
        Some(vec![(value, Type::Either(sources))])
    }
}

/// The dicts among `all`, and those that its lists of pairs stand for.
fn as_dicts(all: Type) -> Type {
    let lists = all.clone().having(Atom::CONS, 2).or(all.clone().having(Atom::NIL, 0));
    let tag = Type::AnyIf(Box::new(lists));
    all.clone().dicts().or(dict_of(tag, (Field::Value, all.items().part(Field::Any))))
}

fn dict_of(tag: Type, entry: (Field, Type)) -> Type {
    Type::Atom(Atom::DICT).applied(None, vec![(Field::Tag, tag), entry])
}

/// What `merge_options/3` makes of `all`: a list, in which each `Name = Value`, `Name-Value` and
/// entry of a dict may have become `Name(Value)`, or in some versions of SWI-Prolog a dict.
fn merged_options(all: Type) -> Type {
    let (items, dicts) = (|| all.clone().items(), || all.clone().dicts());
    let option = |names: Type, values| names.applied(Some(1), vec![(Field::Index(0), values)]);
    let of_pairs = [Atom::EQUALS, Atom::MINUS].map(|pair| {
        let [names, values] = [0, 1].map(|index| items().argument(pair, 2, index));
        option(names, values)
    });
    let of_entries = option(Type::Ground, dicts().part(Field::Value));
    let list = items().or(Type::Either(of_pairs.into())).or(of_entries).list();
    let dict = dict_of(dicts().part(Field::Tag), (Field::Value, items().part(Field::Any)));
    list.or(dicts()).or(dict)
}
