//! `library(record)`: `:- record point(x:integer=0, y)` defines predicates to make, read and change
//! terms `point(X, Y)`.

use crate::load::{Loader, Outcome};
use crate::{Atom, ModuleId, Term, TermId};

struct Field {
    name: String,
    /// The text of its default value.
    default: Option<String>,
    /// The text of its type.
    kind: Option<String>,
}

impl Loader {
    pub(super) fn record_accessors(
        &mut self,
        module: ModuleId,
        record: TermId,
        variables: &[Atom],
    ) -> Outcome {
        let expected = || {
            format!(
                "expected a record such as `point(x:integer=0, y)`, found {}",
                self.show(record, variables)
            )
        };
        let (name, fields) = self.terms.named(record).ok_or_else(expected)?;
        let fields: Option<Vec<Field>> = fields.iter().map(|&field| self.field(field)).collect();
        let (name, fields) = (name.to_owned(), fields.ok_or_else(expected)?);
        let text = self.whole_record_clauses(&name, &fields) + &self.field_clauses(&name, &fields);
        self.generate(module, &text)
    }

    fn field(&self, mut field: TermId) -> Option<Field> {
        let mut after = |operator| match self.terms.get(field) {
            Term::Compound(found, &[left, right]) if found == operator => {
                field = left;
                Some(format!("( {} )", self.terms.display(right, &[])))
            }
            _ => None,
        };
        let (default, kind) = (after(Atom::EQUALS), after(Atom::COLON));
        Some(Field {
            name: self.terms.atoms.name(self.terms.atom(field)?).to_owned(),
            default,
            kind,
        })
    }

    /// `pattern` with each `@` replaced by the record's name, quoted as a functor.
    fn functor_for(&mut self, pattern: &str, record: &str) -> String {
        self.spelt(&pattern.replacen('@', record, 1), &[])
    }

    fn whole_record_clauses(&mut self, record: &str, fields: &[Field]) -> String {
        let [default, is, make, set_fields, set_field] =
            ["default_@", "is_@", "make_@", "set_@_fields", "set_@_field"]
                .map(|pattern| self.functor_for(pattern, record));
        let defaults: Vec<String> =
            fields.iter().map(|field| field.default.clone().unwrap_or("_".into())).collect();
        let (defaults, any) = (
            self.spelt(record, &defaults),
            self.spelt(record, &vec!["_".to_owned(); fields.len()]),
        );
        format!(
            "{default}({defaults}).
             {is}(Term) :- nonvar(Term), Term = ({any}).
             {make}(Fields, Record) :- {make}(Fields, Record, []).
             {make}(Fields, Record, Others) :- {default}(Default), {set_fields}(Fields, Default, Record, Others).
             {set_fields}(Fields, Old, New) :- {set_fields}(Fields, Old, New, []).
             {set_fields}([], Record, Record, []).
             {set_fields}([Field|Fields], Old, New, Others) :-
                 (   {set_field}(Field, Old, Changed)
                 ->  {set_fields}(Fields, Changed, New, Others)
                 ;   Others = [Field|Rest], {set_fields}(Fields, Old, New, Rest)
                 ).\n"
        )
    }

    fn field_clauses(&mut self, record: &str, fields: &[Field]) -> String {
        let [data, set_field] =
            ["@_data", "set_@_field"].map(|pattern| self.functor_for(pattern, record));
        let mut text = String::new();
        for (place, field) in fields.iter().enumerate() {
            let mut holding = |value: &str| {
                let parts = (0..fields.len())
                    .map(|each| if each == place { value.to_owned() } else { format!("F{each}") });
                self.spelt(record, &Vec::from_iter(parts))
            };
            let (old, new, position, name) =
                (holding("_"), holding("Value"), place + 1, &field.name);
            let names = [
                name.clone(),
                format!("{record}_{name}"),
                format!("set_{name}_of_{record}"),
                format!("nb_set_{name}_of_{record}"),
            ];
            let [key, get, set, assign] = names.map(|name| self.spelt(&name, &[]));
            // A type that the library does not know is that of another record, or has no check.
            let kind = field.kind.as_ref().filter(|kind| is_simple_type(kind));
            let check = kind.map_or("true".to_owned(), |kind| format!("must_be({kind}, Value)"));
            text += &format!(
                "{get}({new}, Value).
                 {data}(({key}), {new}, Value).
                 {set}(Value, {old}, {new}) :- {check}.
                 {set}(Value, Record) :- {check}, setarg({position}, Record, Value).
                 {assign}(Value, Record) :- {check}, nb_setarg({position}, Record, Value).
                 {set_field}({key}(Value), {old}, {new}) :- {check}.\n"
            );
        }
        text
    }
}

fn is_simple_type(text: &str) -> bool {
    let name = text.trim_matches(['(', ' ', ')']);
    crate::load::lists(
        "atom atomic boolean float integer nonneg number positive_integer string",
        name,
    )
}
