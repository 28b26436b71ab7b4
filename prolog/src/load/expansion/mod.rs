//! `term_expansion` and `goal_expansion`: what a program does to its own later text.
//!
//! Each sentence is offered to the hooks that exist by then, by [unfolding](super::unfold) them.
//!
//! - If the text decides the hook, the sentence is replaced by exactly what the hook gives.
//! - If it does not, the sentence stays as one that may be absent, and each thing that the hook may
//!   give is added likewise. Its undecided goals go in front of the new clause's body, so that the
//!   analysis finds out what they bind.
//! - If even the head of a new clause is undecided, it can only be one that the hook can name. Those
//!   predicates get a [stand-in](stand_ins) for it, and no other predicate is affected.

mod goals;
mod hooks;
mod stand_ins;

pub(crate) use stand_ins::Nameable;
pub(super) use stand_ins::StandIn;

use super::unfold::{Answer, Unfolding};
use super::{Loader, Outcome};
use crate::syntax::Sentence;
use crate::{
    Atom, Clause, ClauseKind, GapKind, Indicator, Location, ModuleId, Origin, Term, TermId,
};
use ahash::HashMap;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(super) struct Expansions {
    /// Whether the program has a clause for either hook so far.
    has_hooks: bool,
    /// The clauses of hooks that goals have asserted.
    asserted: HashMap<(ModuleId, Indicator), Vec<Clause>>,
    /// For each hook, how many of its calls have had effects.
    calls_handed_on: HashMap<(ModuleId, Atom), usize>,
    /// For each module, what is known of the clauses that could not be worked out.
    unknown: BTreeMap<ModuleId, stand_ins::Unknown>,
    stand_ins: Vec<(ModuleId, Indicator, StandIn, Location)>,
    pub generated_names: Nameable,
    pub expanded_goals: BTreeSet<Indicator>,
}

/// One of the things that a sentence may have become.
struct Version {
    sentence: Sentence,
    /// The undecided goals that bound its variables.
    premise: Vec<TermId>,
    is_certain: bool,
    origin: Origin,
}

impl Loader {
    /// Loads what the hooks make of `sentence`.
    pub(super) fn expand(&mut self, sentence: Sentence) -> Outcome {
        for version in self.versions(sentence) {
            let Version { sentence, premise, is_certain, origin } = version;
            let outcome = self.with_certainty(is_certain, |this| {
                this.with_origin(origin, |this| this.load_sentence(sentence, &premise))
            });
            // What is no clause as it stands may be meant for an expansion.
            let is_rewritten = || self.gaps.iter().any(|gap| gap.kind == GapKind::TermExpansion);
            match outcome {
                Err(refusal) if (!is_certain || is_rewritten()) && !refusal.is_limit => {
                    self.gap(
                        GapKind::IgnoredClause,
                        format!("left to term expansion: {}", refusal.message),
                    );
                }
                outcome => outcome?,
            }
        }
        Ok(())
    }

    /// Offers `begin_of_file` or `end_of_file` to the hooks.
    pub(super) fn expand_mark(&mut self, mark: &str) {
        if self.expansions.has_hooks {
            let mark = Sentence { term: self.terms.build(mark, &[]), variables: Vec::new() };
            if let Err(refusal) = self.expand(mark) {
                self.gap(
                    GapKind::IgnoredClause,
                    format!("left out of a term expansion: {}", refusal.message),
                );
            }
        }
    }

    fn load_sentence(&mut self, sentence: Sentence, premise: &[TermId]) -> Outcome {
        match self.terms.named(sentence.term) {
            Some(("begin_of_file" | "end_of_file", [])) => Ok(()),
            Some((":-" | "?-", &[goal])) => {
                let goals = [self.relevant(premise, goal), vec![goal]].concat();
                let term = self.terms.chain(Atom::COMMA, &goals);
                self.directive(Sentence { term, ..sentence })
            }
            Some(("[|]", [_, _]))
                if self.terms.atom(self.terms.list(sentence.term).1) == Some(Atom::NIL) =>
            {
                let mut parts = self.sentences_in(sentence.term).into_iter();
                parts.try_for_each(|term| {
                    self.load_sentence(Sentence { term, ..sentence.clone() }, premise)
                })
            }
            _ => self.clause(sentence, premise),
        }
    }

    /// The sentences of a list, which may nest, or `term` itself.
    fn sentences_in(&self, term: TermId) -> Vec<TermId> {
        let (mut sentences, mut pending) = (Vec::new(), vec![term]);
        while let Some(term) = pending.pop() {
            match self.terms.get(term) {
                Term::Compound(Atom::CONS, &[first, rest]) => pending.extend([rest, first]),
                Term::Atom(Atom::NIL) => {}
                Term::Compound(Atom::COLON, &[place, inner])
                    if matches!(self.terms.named(place), Some(("$source_location", _))) =>
                {
                    pending.push(inner)
                }
                _ => sentences.push(term),
            }
        }
        sentences
    }

    /// The hooks of the file's module, of `user` and of `system` apply one after the other.
    fn versions(&mut self, sentence: Sentence) -> Vec<Version> {
        let mut versions = vec![Version {
            sentence,
            premise: Vec::new(),
            is_certain: true,
            origin: Origin::Source,
        }];
        for module in self.hook_modules("term_expansion", self.context.module) {
            versions =
                versions.into_iter().flat_map(|version| self.rewrite(module, version)).collect();
        }
        versions
    }

    fn rewrite(&mut self, module: ModuleId, mut version: Version) -> Vec<Version> {
        let input = version.sentence.term;
        let nothing = self.terms.apply(Atom::NIL, &[]);
        let (unfolding, _) =
            self.offer("term_expansion", module, &version.sentence, &version.premise, nothing);
        let is_decided = |answer: &Answer| answer.premise.len() == version.premise.len();
        let is_replaced = unfolding.answers.iter().any(is_decided);
        let changes = |answer: &&Answer| !self.terms.are_equal(answer.term, input);
        let changing: Vec<&Answer> = unfolding.answers.iter().filter(changes).collect();
        let may_stay = !is_replaced || changing.len() < unfolding.answers.len();
        version.is_certain &= changing.is_empty() || !may_stay && changing.len() == 1;
        let mut versions = Vec::new();
        for answer in changing {
            self.add_versions(answer, &unfolding, &version, version.is_certain, &mut versions);
        }
        versions.extend(may_stay.then_some(version));
        versions
    }

    fn add_versions(
        &mut self,
        answer: &Answer,
        unfolding: &Unfolding,
        of: &Version,
        is_certain: bool,
        versions: &mut Vec<Version>,
    ) {
        for term in self.sentences_in(answer.term) {
            if let Term::Variable(variable) = self.terms.get(term)
                && let Some(items) = unfolding.collections.get(&variable)
            {
                items
                    .iter()
                    .for_each(|item| self.add_versions(item, unfolding, of, false, versions));
            } else if self.has_unknown_head(term) {
                self.note_unknown_clause(term, &answer.premise);
            } else {
                let premise = self.relevant(&answer.premise, term);
                let (sentence, premise) = self.compacted(term, &premise, &of.sentence.variables);
                versions.push(Version { sentence, premise, is_certain, origin: Origin::Expansion });
            }
        }
    }

    /// The goals of `premise`, or none if they have no variable of `term`.
    fn relevant(&self, premise: &[TermId], term: TermId) -> Vec<TermId> {
        let bound: BTreeSet<_> =
            premise.iter().flat_map(|&goal| self.terms.variables(goal)).collect();
        let matters = !bound.is_empty()
            && self.terms.variables(term).any(|variable| bound.contains(&variable));
        premise.iter().copied().filter(|&goal| matters && !self.is_ground(goal)).collect()
    }

    fn has_unknown_head(&self, mut term: TermId) -> bool {
        loop {
            term = match self.terms.get(term) {
                Term::Variable(_) => return true,
                Term::Compound(Atom::COLON, &[module, inner])
                    if self.terms.atom(module).is_some() =>
                {
                    inner
                }
                Term::Compound(
                    Atom::COLON
                    | Atom::COMMA
                    | Atom::NECK
                    | Atom::GRAMMAR_NECK
                    | Atom::SINGLE_SIDED_NECK,
                    &[head, _],
                ) => head,
                _ => return false,
            };
        }
    }

    /// Makes `p(f(X)) :- Body` into `p(A) :- call(Premise), A = f(X), Body`: the premise ran before
    /// the clause was added, so a call must not have bound its variables.
    pub(super) fn add_premise(&mut self, clause: &mut Clause, premise: &[TermId]) {
        let Some((name, arguments)) =
            self.terms.callable(clause.head).filter(|_| !premise.is_empty())
        else {
            return;
        };
        let mut arguments = arguments.to_vec();
        let premise = self.terms.chain(Atom::COMMA, premise);
        let mut goals = vec![self.terms.apply(Atom::CALL, &[premise])];
        for argument in &mut arguments {
            if !self.is_ground(*argument) {
                let variable = self.terms.add(Term::Variable(clause.variables.len() as u32));
                clause.variables.push(Atom::ANONYMOUS);
                goals.push(
                    self.terms
                        .apply(Atom::EQUALS, &[variable, std::mem::replace(argument, variable)]),
                );
            }
        }
        goals.push(clause.body);
        clause.head = self.terms.apply(name, &arguments);
        clause.body = self.terms.chain(Atom::COMMA, &goals);
        (clause.kind, clause.guard, clause.conditional) = (ClauseKind::Unifying, None, true);
    }
}
