//! Clauses that stand for those that only a run could show.

use crate::load::reach::Reach;
use crate::load::{Loader, lists};
use crate::{
    Atom, Atoms, Clause, ClauseKind, GapKind, Indicator, Location, ModuleId, Origin, Term, TermId,
};
use ahash::HashSet;

/// The built-ins that make a new name.
const NAME_BUILDERS: &str = "atom_chars atom_codes atom_concat atom_string atom_to_term atomic_list_concat \
    concat_atom downcase_atom format gensym name sub_atom term_to_atom upcase_atom with_output_to";

/// What a stand-in allows a predicate to do.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::load) enum StandIn {
    /// To give any answer.
    Answer,
    /// To be called in any way as well.
    Call,
    /// To give any answer, and to call an unknown goal.
    Rule,
}

/// The names that some code can come up with.
#[derive(Clone, Debug, Default)]
pub(crate) struct Nameable {
    written: HashSet<Atom>,
    /// The texts that it can join to a new name, or cut one out of. Empty if it builds no name.
    pieces: HashSet<String>,
}

impl Nameable {
    pub fn contains(&self, name: Atom, atoms: &Atoms) -> bool {
        if self.written.contains(&name) || self.pieces.is_empty() {
            return self.written.contains(&name);
        }
        let name = atoms.name(name).to_lowercase();
        // The ends of the prefixes that are made of pieces and digits.
        let mut ends = vec![0];
        for (at, last) in name.char_indices() {
            let end = at + last.len_utf8();
            if ends.iter().any(|&start| {
                self.pieces.contains(&name[start..end]) || start == at && last.is_ascii_digit()
            }) {
                ends.push(end);
            }
        }
        let is_cut_out = |piece: &String| piece.starts_with(&name) || piece.ends_with(&name);
        ends.last() == Some(&name.len()) || self.pieces.iter().any(is_cut_out)
    }

    fn add(&mut self, other: &Nameable) {
        self.written.extend(&other.written);
        self.pieces.extend(other.pieces.iter().cloned());
    }
}

/// What is known of the clauses that expansions add to one module, where their heads are undecided.
pub(super) struct Unknown {
    /// The code that makes them.
    reach: Reach,
    builds_names: bool,
    /// The first sentence that gives one.
    location: Location,
}

impl Loader {
    /// Notes that the undecided goals `premise` make `clause`, whose head is a variable.
    pub(super) fn note_unknown_clause(&mut self, clause: TermId, premise: &[TermId]) {
        let module = self.context.module;
        let mut unknown = self.expansions.unknown.remove(&module).unwrap_or_else(|| {
            let message = "term_expansion adds clauses here that only a run could show: each predicate that it can name may have more";
            self.gap(GapKind::GeneratedClauses, message.to_owned());
            Unknown { reach: Reach::default(), builds_names: false, location: self.location }
        });
        let holder = self.terms.unknown(&[clause]);
        let code = self.terms.chain(Atom::COMMA, &[premise, &[holder]].concat());
        for (module, goal) in self.explore(&mut unknown.reach, module, code, usize::MAX) {
            let Some(indicator @ (name, arity)) = self.terms.functor(goal) else { continue };
            let is_static =
                |home| !self.definitions[&(home, indicator)].predicate.declarations.dynamic;
            let name = self.terms.atoms.name(name);
            unknown.builds_names |= lists(NAME_BUILDERS, name) && (name != "format" || arity == 3);
            let reads_database = self
                .home(module, indicator)
                .map_or(lists("b_getval clause nb_getval recorded retract", name), |home| {
                    !is_static(home)
                });
            if reads_database
                || self.effects.may_have_changed(indicator.0)
                    && self.home(module, indicator).is_none()
            {
                unknown.reach.data.extend(self.effects.stored_names());
            }
        }
        self.expansions.unknown.insert(module, unknown);
    }

    /// Gives the predicate a stand-in after its last clause.
    pub(in crate::load) fn stand_in_later(
        &mut self,
        module: ModuleId,
        indicator: Indicator,
        stand_in: StandIn,
    ) {
        self.expansions.stand_ins.push((module, indicator, stand_in, self.location));
    }

    pub(in crate::load) fn add_stand_ins(&mut self) {
        for (module, unknown) in std::mem::take(&mut self.expansions.unknown) {
            let names = self.nameable(&unknown);
            let necks = [Atom::NECK, Atom::GRAMMAR_NECK, Atom::SINGLE_SIDED_NECK];
            let stand_in = if necks.iter().any(|neck| names.written.contains(neck)) {
                StandIn::Rule
            } else {
                StandIn::Answer
            };
            let is_named = |&&(home, indicator): &&(ModuleId, Indicator)| {
                (home == module || names.written.contains(&self.scopes[home].name))
                    && names.contains(indicator.0, &self.terms.atoms)
                    && !self.is_hook(indicator)
            };
            let named = Vec::from_iter(self.definitions.keys().filter(is_named).copied());
            self.expansions.stand_ins.extend(
                named
                    .into_iter()
                    .map(|(home, indicator)| (home, indicator, stand_in, unknown.location)),
            );
            self.expansions.generated_names.add(&names);
        }
        for (module, indicator, stand_in, location) in
            std::mem::take(&mut self.expansions.stand_ins)
        {
            let clause = self.stand_in(module, indicator, stand_in, location);
            self.location = location;
            self.definition(module, indicator).predicate.clauses.push(clause);
        }
    }

    fn nameable(&self, unknown: &Unknown) -> Nameable {
        let texts = unknown
            .reach
            .data
            .iter()
            .filter(|_| unknown.builds_names)
            .map(|&name| self.terms.atoms.name(name));
        // The pieces of a template of `format/3` lie between its directives.
        let pieces = texts.flat_map(|text| {
            text.split('~').enumerate().filter_map(|(place, piece)| piece.get(place.min(1)..))
        });
        Nameable {
            written: unknown.reach.data.clone(),
            pieces: pieces.filter(|piece| !piece.is_empty()).map(str::to_lowercase).collect(),
        }
    }

    fn stand_in(
        &mut self,
        module: ModuleId,
        (name, arity): Indicator,
        stand_in: StandIn,
        location: Location,
    ) -> Clause {
        let variables: Vec<TermId> = (0..=2 * arity)
            .map(|variable| self.terms.add(Term::Variable(variable as u32)))
            .collect();
        let (arguments, others) = variables.split_at(arity);
        let (bound, call) = match stand_in {
            StandIn::Answer => (arguments, self.terms.apply(Atom::TRUE, &[])),
            StandIn::Call => (&variables[..], self.terms.apply(name, &others[1..])),
            StandIn::Rule => (&variables[..=arity], self.terms.apply(Atom::CALL, &others[..1])),
        };
        let unknown = self.terms.unknown(bound);
        Clause {
            head: self.terms.apply(name, arguments),
            body: self.terms.apply(Atom::COMMA, &[unknown, call]),
            guard: None,
            kind: ClauseKind::Unifying,
            module,
            variables: vec![Atom::ANONYMOUS; variables.len()],
            location,
            conditional: true,
            origin: Origin::Generated,
            test_options: None,
        }
    }
}
