//! The value of a [`Type`].

use tritset_prolog::Atom;

use super::sites::{Builder, Fields, Functor};
use super::state::Operation;
use super::value::{Member, Value};
use crate::code::{Field, Type};

impl Operation<'_, '_> {
    /// The terms of `described`. Each term that it builds takes its number from `count`.
    pub fn describe(&mut self, described: &Type, count: &mut usize) -> Value {
        match *described {
            Type::Of(term) => self.value(term),
            Type::Atom(name) => Member::Atom(name).into(),
            Type::Number => Member::Number.into(),
            Type::Ground => Member::Ground.into(),
            Type::Either(ref all) => {
                let mut union = Value::default();
                for one in all {
                    union.absorb(&self.describe(one, count));
                }
                union
            }
            Type::AnyIf(ref some) => {
                self.describe(some, count).members().take(1).map(|_| Member::Any).collect()
            }
            Type::Having(ref all, name, arity) => {
                let all = self.describe(all, count);
                self.sites.having(&all, Functor::Named(name, arity))
            }
            Type::Part(ref wholes, field) => {
                let wholes = self.describe(wholes, count);
                self.sites.part(&wholes, field, self.agenda)
            }
            Type::Nodes(ref starts, link) => {
                let starts = self.describe(starts, count);
                self.sites.nodes(&starts, link, self.agenda)
            }
            Type::Ends(ref starts, link) => {
                let starts = self.describe(starts, count);
                self.sites.ends(&starts, link, self.agenda)
            }
            Type::Name(ref all) => {
                let all = self.describe(all, count);
                all.members().map(|member| self.name(self.sites.functor(member))).collect()
            }
            Type::Term { ref names, arity, ref fields, onward } => {
                let names = self.describe(names, count);
                let fields: Fields<Value> = fields
                    .iter()
                    .map(|(field, part)| (*field, self.describe(part, count)))
                    .collect();
                *count += 1;
                self.build_all(&names, arity, &fields, onward, Builder::Described(*count))
            }
        }
    }

    fn name(&self, functor: Functor) -> Member {
        match functor {
            // Systems differ in what they call these.
            Functor::Named(Atom::CONS | Atom::DICT, _)
            | Functor::Unknown
            | Functor::Text
            | Functor::Unnamed(_) => Member::Ground,
            Functor::Named(name, _) => Member::Atom(name),
            Functor::Number => Member::Number,
        }
    }

    fn build_all(
        &mut self,
        names: &Value,
        arity: Option<usize>,
        fields: &Fields<Value>,
        onward: &[usize],
        builder: Builder,
    ) -> Value {
        let is_needed = |field| matches!(field, Field::Index(_) | Field::Tag | Field::Key(_));
        if fields.iter().any(|(field, value)| is_needed(*field) && value.is_empty()) {
            return Value::default();
        }
        let build = |name: Member| {
            let functor = match name {
                // Some systems make a list of `.`.
                Member::Atom(name) if self.sites.terms.atoms.name(name) != "." => {
                    Functor::Named(name, arity)
                }
                _ => arity.map_or(Functor::Unknown, Functor::Unnamed),
            };
            let key = (self.state.place, builder, functor);
            self.sites.build(key, fields.clone(), onward, self.agenda)
        };
        names.members().map(build).collect()
    }
}
