//! Where the variables of a clause occur, and which of them look like slips of the pen.
//!
//! A named variable that occurs only once on some path through its clause is a suspect, and so is
//! the variable with a like name that it was probably meant to be. A suspect is no finding. It is
//! what tells a real fault from noise when a variable is unbound on some paths only.

use smallvec::SmallVec;
use tritset_prolog::{Atom, Term, TermId, Terms};

use super::{ClauseId, SiteId};

/// A variable that occurs more often than this is taken to be meant.
const MOST_OCCURRENCES: usize = 12;

/// A variable that occurs only once on some path through its clause.
pub(crate) struct Suspect {
    pub clause: ClauseId,
    pub occurrence: TermId,
    pub name: Atom,
    /// Whether it also occurs in other branches.
    pub is_elsewhere: bool,
    /// The variable that was probably meant.
    pub near: Option<Atom>,
}

struct Occurrence {
    variable: u32,
    term: TermId,
    site: SiteId,
    /// A place in [`Occurrences::branches`].
    branch: usize,
    /// False if the text is being read a second time.
    is_counted: bool,
}

/// One side of a choice. The two sides have the same `choice`.
#[derive(Clone, Copy)]
struct Branch {
    parent: usize,
    choice: usize,
}

/// The occurrences of variables in the clause at hand.
#[derive(Default)]
pub(super) struct Occurrences {
    all: Vec<Occurrence>,
    /// The first is the clause as a whole.
    branches: Vec<Branch>,
    current: usize,
    is_paused: bool,
}

impl Occurrences {
    pub fn clear(&mut self) {
        self.all.clear();
        self.branches.clear();
        self.branches.push(Branch { parent: 0, choice: 0 });
        self.current = 0;
    }

    pub fn add(&mut self, terms: &Terms, term: TermId, site: SiteId) {
        let (branch, is_counted) = (self.current, !self.is_paused);
        for term in terms.subterms(term) {
            if let Term::Variable(variable) = terms.get(term) {
                self.all.push(Occurrence { variable, term, site, branch, is_counted });
            }
        }
    }

    /// Stops counting, and returns what [`Occurrences::resume`] needs.
    pub fn pause(&mut self) -> bool {
        !std::mem::replace(&mut self.is_paused, true)
    }

    pub fn resume(&mut self, was_counting: bool) {
        self.is_paused = !was_counting;
    }

    pub fn begin_choice(&mut self) -> usize {
        let choice = self.branches.len();
        self.branches.push(Branch { parent: self.current, choice });
        self.current = choice;
        choice
    }

    pub fn next_branch(&mut self, choice: usize) {
        self.current = self.branches.len();
        self.branches.push(self.branches[choice]);
    }

    pub fn end_choice(&mut self, choice: usize) {
        self.current = self.branches[choice].parent;
    }

    pub fn last_use(&self, variables: usize) -> Vec<SiteId> {
        let mut last = vec![0; variables];
        self.all.iter().for_each(|each| last[each.variable as usize] = each.site);
        last
    }

    /// Adds the suspects of the clause to `suspects`, and gives the place there for each variable.
    pub fn suspects(
        &mut self,
        clause: ClauseId,
        names: &[Atom],
        terms: &Terms,
        suspects: &mut Vec<Suspect>,
    ) -> Vec<Option<u16>> {
        let text = |variable: u32| terms.atoms.name(names[variable as usize]);
        self.all.retain(|each| each.is_counted && !text(each.variable).starts_with('_'));
        self.all.sort_by_key(|each| each.variable);
        let groups = || self.all.chunk_by(|one, other| one.variable == other.variable);
        let mut places = Vec::new();
        for group in groups().filter(|group| group.len() <= MOST_OCCURRENCES) {
            let is_alone = |one: &&Occurrence| {
                let meets = |other: &&Occurrence| self.are_on_one_path(one.branch, other.branch);
                group.iter().filter(meets).nth(1).is_none()
            };
            let Some(lone) = group.iter().find(is_alone) else { continue };
            let Ok(place) = u16::try_from(suspects.len()) else { break };
            let own = text(lone.variable);
            // Short names are all alike, so among them only another singleton counts as near.
            let near = groups()
                .filter(|other| other[0].variable != lone.variable)
                .map(|other| {
                    (distance(own, text(other[0].variable)), other.len(), other[0].variable)
                })
                .filter(|&(apart, count, _)| {
                    apart <= 1 + own.len() / 5 && (own.len() > 2 || count == 1 || own.len() > apart)
                })
                .min_by_key(|&(apart, count, _)| (count > 1, apart))
                .map(|(_, _, variable)| variable as usize)
                .filter(|_| group.len() == 1);
            places.resize(names.len(), None);
            places[lone.variable as usize] = Some(place);
            near.inspect(|&near| places[near] = places[near].or(Some(place)));
            suspects.push(Suspect {
                clause,
                occurrence: lone.term,
                name: names[lone.variable as usize],
                is_elsewhere: group.len() > 1,
                near: near.map(|near| names[near]),
            });
        }
        places
    }

    fn are_on_one_path(&self, mut one: usize, mut other: usize) -> bool {
        // A branch comes after its parent, so the later of the two is no ancestor of the other.
        while one != other {
            if self.branches[one].choice == self.branches[other].choice {
                return false;
            }
            if one > other {
                one = self.branches[one].parent;
            } else {
                other = self.branches[other].parent;
            }
        }
        true
    }
}

/// The letters that must be added, dropped, changed or swapped to turn one name into the other.
pub(crate) fn distance(one: &str, other: &str) -> usize {
    strsim::osa_distance(one, other)
}

/// Each occurrence of a variable in `term` but its first.
pub(crate) fn repeated_variables(terms: &Terms, term: TermId) -> impl Iterator<Item = u32> {
    let mut is_seen: SmallVec<[bool; 32]> = SmallVec::new();
    terms.variables(term).filter(move |&variable| {
        is_seen.resize(is_seen.len().max(variable as usize + 1), false);
        std::mem::replace(&mut is_seen[variable as usize], true)
    })
}

/// The variables of some terms, sorted.
pub(crate) fn variables(terms: &Terms, of: impl IntoIterator<Item = TermId>) -> Vec<u32> {
    let mut variables: Vec<u32> = of.into_iter().flat_map(|term| terms.variables(term)).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}
