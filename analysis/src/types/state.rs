//! What the variables of a clause are bound to while it runs.
//!
//! A variable that the clause binds to a term keeps that term, so that it gains by what is later
//! learnt of the term's variables. Every operation here may stop short, since a binding that is not
//! made only leaves a value too large.

use smallvec::SmallVec;
use tritset_prolog::{Atom, TermId};

use super::agenda::Agenda;
use super::sites::{Builder, Fields, Functor, Place, Sites, fields_of};
use super::value::{Member, Value};
use crate::code::{Argument, Field, GROUND, Variable};

/// How deep an operation looks into a term, and at how many parts. Bindings can spell a huge or
/// cyclic term.
const MAX_DEPTH: usize = 40;
const MAX_PARTS: usize = 1 << 10;

/// No run gets here.
pub(super) struct Fails;
pub(super) type Outcome<T = ()> = Result<T, Fails>;

#[derive(Clone, Debug)]
pub(super) enum Binding {
    Value(Value),
    /// Its term may be changed in place, so nothing that is learnt of it lasts.
    Exposed,
    To(Argument),
    Compound(Atom, SmallVec<[Argument; 4]>),
}

/// A term, once the bindings at its top have been followed.
enum View {
    /// The variable that has this value, unless that is fixed.
    Leaf(Option<Variable>, Value),
    Compound(Builder, Functor, Fields<Argument>),
}

pub(super) struct State {
    pub place: Place,
    /// Only those that are not [`Member::Any`] take room.
    bindings: super::Table<Variable, Binding>,
    /// Each variable that was bound, with its binding before.
    trail: Vec<(Variable, Option<Binding>)>,
}

/// One operation on a state.
pub(super) struct Operation<'a, 'p> {
    pub state: &'a mut State,
    pub sites: &'a mut Sites<'p>,
    pub agenda: &'a mut Agenda,
    depth: usize,
    parts: usize,
}

impl State {
    pub fn new(place: Place) -> Self {
        State { place, bindings: Default::default(), trail: Vec::new() }
    }

    pub fn bind(&mut self, variable: Variable, binding: Binding) {
        self.trail.push((variable, self.bindings.insert(variable, binding)));
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// The variables that were bound since `mark`, sorted, with their bindings.
    pub fn changes(&self, mark: usize) -> Vec<(Variable, Binding)> {
        let mut variables: Vec<Variable> = self.trail[mark..].iter().map(|one| one.0).collect();
        variables.sort_unstable();
        variables.dedup();
        variables.into_iter().map(|one| (one, self.bindings[&one].clone())).collect()
    }

    pub fn undo(&mut self, mark: usize) {
        for (variable, before) in self.trail.drain(mark..).rev() {
            match before {
                Some(binding) => self.bindings.insert(variable, binding),
                None => self.bindings.remove(&variable),
            };
        }
    }
}

impl<'a, 'p> Operation<'a, 'p> {
    pub fn new(state: &'a mut State, sites: &'a mut Sites<'p>, agenda: &'a mut Agenda) -> Self {
        Operation { state, sites, agenda, depth: 0, parts: 0 }
    }

    /// Runs `look` on the parts of a term, unless the operation has gone far enough.
    fn inside<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.parts += 1;
        if self.depth >= MAX_DEPTH || self.parts > MAX_PARTS {
            return None;
        }
        self.depth += 1;
        let found = look(self);
        self.depth -= 1;
        Some(found)
    }

    fn view(&mut self, mut term: Argument) -> View {
        loop {
            self.agenda.spend(1);
            let variable = match term {
                Argument::Term(term) => return self.view_written(term),
                Argument::Variable(GROUND) => return View::Leaf(None, Member::Ground.into()),
                Argument::Variable(variable) => variable,
            };
            match self.state.bindings.get(&variable) {
                None => return View::Leaf(Some(variable), Member::Any.into()),
                Some(Binding::Value(value)) => return View::Leaf(Some(variable), value.clone()),
                Some(Binding::Exposed) => return View::Leaf(None, Member::Any.into()),
                Some(&Binding::To(other)) => term = other,
                Some(Binding::Compound(name, arguments)) => {
                    let fields = (0..).map(Field::Index).zip(arguments.iter().copied()).collect();
                    let functor = Functor::new(*name, arguments.len());
                    return View::Compound(Builder::Variable(variable), functor, fields);
                }
            }
        }
    }

    /// As [`Self::view`], but a ground term of the source shows its parts, so that it can be matched.
    fn open_view(&mut self, term: Argument) -> View {
        let view = self.view(term);
        if let View::Leaf(None, value) = &view
            && let Some(Member::Written(term)) = value.members().next()
        {
            return self.parts_of(term);
        }
        view
    }

    fn view_written(&self, term: TermId) -> View {
        match self.sites.terms.variables(term).next() {
            Some(_) => self.parts_of(term),
            None => View::Leaf(None, Member::constant(self.sites.terms, term).into()),
        }
    }

    /// A compound term of the source.
    fn parts_of(&self, term: TermId) -> View {
        let terms = self.sites.terms;
        let fields = fields_of(terms, term).map(|(field, part)| (field, Argument::of(terms, part)));
        View::Compound(
            Builder::Term(term),
            self.sites.functor(Member::Written(term)),
            fields.collect(),
        )
    }

    /// The terms that `term` may be, now or later.
    pub fn value(&mut self, term: Argument) -> Value {
        let (builder, functor, fields) = match self.view(term) {
            View::Leaf(_, value) => return value,
            View::Compound(builder, functor, fields) => (builder, functor, fields),
        };
        let built = self.inside(|this| {
            let fields = fields.iter().map(|&(field, part)| (field, this.value(part))).collect();
            this.sites.build((this.state.place, builder, functor), fields, &[], this.agenda)
        });
        built.unwrap_or(Member::Any).into()
    }

    pub fn is_ground(&mut self, term: Argument) -> bool {
        match self.view(term) {
            View::Leaf(_, value) => value.is_ground(),
            View::Compound(.., fields) => {
                self.inside(|this| fields.iter().all(|field| this.is_ground(field.1))) == Some(true)
            }
        }
    }

    pub fn may_be_unbound(&mut self, term: Argument) -> bool {
        matches!(self.view(term), View::Leaf(_, value) if value.is_any())
    }

    /// Goes on with those instances of `term` that are in `value`.
    pub fn restrict(&mut self, term: Argument, value: &Value) -> Outcome {
        if value.is_any() {
            return Ok(());
        }
        match if value.has(Member::Ground) { self.view(term) } else { self.open_view(term) } {
            View::Leaf(variable, own) => {
                let both = self.sites.meet(&own, value, self.agenda);
                if both.is_empty() {
                    return Err(Fails);
                }
                if let Some(variable) = variable.filter(|_| both != own) {
                    self.state.bind(variable, Binding::Value(both));
                }
                Ok(())
            }
            View::Compound(_, functor, fields) => {
                self.restrict_parts(functor, &fields, value).map(drop)
            }
        }
    }

    /// Restricts the `fields` of a term to those in `value`, and gives the terms that match.
    fn restrict_parts(
        &mut self,
        functor: Functor,
        fields: &[(Field, Argument)],
        value: &Value,
    ) -> Outcome<Value> {
        let matching = self.sites.having(value, functor);
        if matching.is_empty() {
            return Err(Fails);
        }
        let outcome = self.inside(|this| {
            fields.iter().try_for_each(|&(field, part)| {
                let value = this.sites.part(&matching, field, this.agenda);
                this.restrict(part, &value)
            })
        });
        outcome.unwrap_or(Ok(())).map(|()| matching)
    }

    pub fn unify(&mut self, left: Argument, right: Argument) -> Outcome {
        match (self.open_view(left), self.open_view(right)) {
            (View::Leaf(None, value), _) => self.restrict(right, &value),
            (_, View::Leaf(None, value)) => self.restrict(left, &value),
            (View::Leaf(Some(one), value), View::Leaf(Some(other), _)) => {
                if one != other {
                    self.restrict(right, &value)?;
                    self.state.bind(one, Binding::To(Argument::Variable(other)));
                }
                Ok(())
            }
            (View::Leaf(Some(variable), value), View::Compound(builder, functor, fields))
            | (View::Compound(builder, functor, fields), View::Leaf(Some(variable), value)) => {
                let term = match builder {
                    Builder::Term(term) => Argument::Term(term),
                    Builder::Variable(holder) => Argument::Variable(holder),
                    Builder::Described(_) => return Ok(()),
                };
                let is_constant = matches!(self.view(term), View::Leaf(..));
                let matching = match value.is_any() {
                    true => value,
                    false => self.restrict_parts(functor, &fields, &value)?,
                };
                let binding = match matching.is_spelt_out() && !is_constant {
                    true => Binding::Value(matching),
                    false => Binding::To(term),
                };
                self.state.bind(variable, binding);
                Ok(())
            }
            (View::Compound(_, one, these), View::Compound(_, other, those)) => {
                if !one.may_be(other) {
                    return Err(Fails);
                }
                // Only the keys that are atoms tell which values of two dicts meet.
                let is_alike = |(this, that): &(&(Field, Argument), &(Field, Argument))| {
                    this.0 == that.0 && !matches!(this.0, Field::Value | Field::Any)
                };
                let mut pairs = these.iter().zip(&those).filter(is_alike);
                let outcome = self.inside(|this| pairs.try_for_each(|(a, b)| this.unify(a.1, b.1)));
                outcome.unwrap_or(Ok(()))
            }
        }
    }
}
