//! What a program does to its own later text: `term_expansion` and `goal_expansion`, which matter only
//! once they can match a sentence, and goals that change the syntax.

use super::Loader;
use crate::{Atom, Gap, GapKind, Term, TermId, Terms};

/// A clause of an expansion hook that nothing has matched so far.
pub(super) struct Hook {
    /// Its first argument.
    pattern: TermId,
    gap: Gap,
}

/// If `term` is the head of a hook: its kind of gap, the message for it, and its first argument.
fn hook_kind(terms: &Terms, term: TermId) -> Option<(GapKind, String, TermId)> {
    let (name, arguments) = terms.named(term)?;
    let (kind, what) = match (name, arguments.len()) {
        ("term_expansion", 2 | 4) => (GapKind::TermExpansion, "clauses"),
        ("goal_expansion", 2 | 4) => (GapKind::GoalExpansion, "goals"),
        _ => return None,
    };
    let message = format!("{name}/{} may rewrite {what} while they are loaded", arguments.len());
    Some((kind, message, arguments[0]))
}

impl Loader {
    /// Takes note of the clause with `head`, if it is a hook.
    pub(super) fn note_hook(&mut self, head: TermId) {
        if let Some((kind, message, pattern)) = hook_kind(&self.terms, head) {
            self.hooks.push(Hook { pattern, gap: Gap { kind, message, location: self.location } });
        }
    }

    /// A directive that runs with a hook's head in hand may assert any hook.
    pub(super) fn note_asserted_hook(&mut self, goal: TermId) {
        let hook = self.terms.subterms(goal).find_map(|part| hook_kind(&self.terms, part));
        if let Some((_, message, _)) = hook {
            self.gap(GapKind::TermExpansion, message);
        }
    }

    /// Records a gap if `goal`, which runs while loading, may reach one that changes the syntax.
    pub(super) fn note_syntax_changes(&mut self, goal: TermId) {
        let (terms, mut pending) = (&self.terms, vec![goal]);
        let mut found = None;
        while let Some(body) = pending.pop() {
            for (name, arguments) in terms.subterms(body).filter_map(|part| terms.callable(part)) {
                let flag = arguments.first().and_then(|&flag| terms.named(flag));
                match (terms.atoms.name(name), arguments.len(), flag) {
                    ("op", 3, _) => found = Some("op/3"),
                    ("set_prolog_flag", 2, Some(("double_quotes" | "back_quotes", _))) => {
                        found = Some("set_prolog_flag/2");
                    }
                    _ => {}
                }
                for module in [self.context.module, super::USER] {
                    let key = (module, (name, arguments.len()));
                    if let Some(definition) = self.definitions.get(&key)
                        && self.searched.insert(key)
                    {
                        pending.extend(definition.predicate.clauses.iter().map(|own| own.body));
                    }
                }
            }
        }
        if let Some(goal) = found {
            let message = format!(
                "this directive may call {goal}, which the reader does not follow: the later text is taken to mean the same"
            );
            self.gap(GapKind::SyntaxChange, message);
        }
    }

    /// Records a gap for the first hook of each kind that `sentence` may reach.
    pub(super) fn offer_to_hooks(&mut self, sentence: TermId) {
        let terms = &self.terms;
        let applies = |hook: &Hook| match hook.gap.kind {
            GapKind::TermExpansion => may_unify(terms, hook.pattern, sentence),
            _ => may_hold_goal(terms, hook.pattern, sentence),
        };
        while let Some(first) = self.hooks.iter().position(applies) {
            let Hook { gap, .. } = self.hooks.remove(first);
            self.hooks.retain(|hook| hook.gap.kind != gap.kind);
            if self.gaps.iter().all(|known| known.message != gap.message) {
                self.gaps.push(gap);
            }
        }
    }

    /// As [`Loader::offer_to_hooks`], for `begin_of_file` or `end_of_file`.
    pub(super) fn offer_mark_to_hooks(&mut self, mark: &str) {
        let mark = self.terms.atoms.intern(mark);
        let mark = self.terms.add(Term::Atom(mark));
        self.offer_to_hooks(mark);
    }
}

/// False only if the terms have different functors or constants at the same place.
fn may_unify(terms: &Terms, first: TermId, second: TermId) -> bool {
    let mut pending = vec![(first, second)];
    while let Some((first, second)) = pending.pop() {
        match (terms.callable(first), terms.callable(second)) {
            (Some((Atom::DICT, _)), _) | (None, _) | (_, None) => {}
            (Some((name, these)), Some((other, those)))
                if name == other && these.len() == those.len() =>
            {
                pending.extend(these.iter().copied().zip(those.iter().copied()));
            }
            _ => return false,
        }
    }
    true
}

/// Whether `sentence` has a goal for `pattern`. Arities are left aside, as closures gain arguments.
fn may_hold_goal(terms: &Terms, mut pattern: TermId, sentence: TermId) -> bool {
    while let Term::Compound(Atom::COLON, &[_, inner]) = terms.get(pattern) {
        pattern = inner;
    }
    let name = |term| terms.callable(term).map(|(name, _)| name);
    match name(pattern) {
        None => matches!(terms.get(sentence), Term::Compound(..)),
        // The translation of a grammar rule brings goals of its own.
        Some(Atom::EQUALS | Atom::PHRASE | Atom::COMMA)
            if name(sentence) == Some(Atom::GRAMMAR_NECK) =>
        {
            true
        }
        wanted => terms.subterms(sentence).any(|part| name(part) == wanted),
    }
}
