//! Sets of terms, each closed under instantiation.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, Term, TermId, Terms};

/// A set with more members than this forgets what its ground ones are, and then what all are. That
/// bounds how often it can grow.
const MAX_MEMBERS: usize = 96;

/// A place at which a clause builds terms, in [`Sites`](super::sites::Sites).
pub(super) type SiteId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Member {
    /// Every term, and so also an unbound variable.
    Any,
    /// Every ground term.
    Ground,
    Number,
    /// A string.
    Text,
    Atom(Atom),
    /// A ground compound term of the source.
    Written(TermId),
    /// The terms of a site, or only the ground ones among them.
    Built {
        site: SiteId,
        is_ground: bool,
    },
}

impl Member {
    /// The member for a ground term of the source.
    pub fn constant(terms: &Terms, term: TermId) -> Member {
        match terms.get(term) {
            Term::Atom(name) => Member::Atom(name),
            Term::Compound(..) => Member::Written(term),
            Term::Integer(_) | Term::Float(_) | Term::Rational(_) => Member::Number,
            Term::String(_) => Member::Text,
            _ => Member::Ground,
        }
    }

    pub fn is_ground(self) -> bool {
        !matches!(self, Member::Any | Member::Built { is_ground: false, .. })
    }

    pub fn grounded(self) -> Member {
        match self {
            Member::Any => Member::Ground,
            Member::Built { site, .. } => Member::Built { site, is_ground: true },
            ground => ground,
        }
    }
}

/// A union of members: sorted, and without one that another includes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Value(SmallVec<[Member; 2]>);

impl From<Member> for Value {
    fn from(member: Member) -> Self {
        Value(smallvec![member])
    }
}

impl FromIterator<Member> for Value {
    fn from_iter<I: IntoIterator<Item = Member>>(members: I) -> Self {
        let mut members: SmallVec<[Member; 2]> = members.into_iter().collect();
        members.sort_unstable();
        // The open member of a site comes just before the ground one.
        members.dedup_by(|later, earlier| later.grounded() == earlier.grounded());
        if members.first() == Some(&Member::Any) {
            return Member::Any.into();
        }
        if members.first() == Some(&Member::Ground)
            || (members.len() > MAX_MEMBERS && members.iter().any(|member| member.is_ground()))
        {
            members.retain(|member| !member.is_ground());
            members.insert(0, Member::Ground);
        }
        if members.len() > MAX_MEMBERS { Member::Any.into() } else { Value(members) }
    }
}

impl Value {
    pub fn members(&self) -> impl Iterator<Item = Member> {
        self.0.iter().copied()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, member: Member) -> bool {
        self.0.binary_search(&member).is_ok()
    }

    pub fn is_any(&self) -> bool {
        self.0.first() == Some(&Member::Any)
    }

    pub fn is_ground(&self) -> bool {
        self.members().all(Member::is_ground)
    }

    /// Whether all is known of its terms that a match could tell.
    pub fn is_spelt_out(&self) -> bool {
        self.is_ground() && !self.has(Member::Ground)
    }

    /// Adds the terms of `other`, and tells whether one was new.
    pub fn absorb(&mut self, other: &Value) -> bool {
        if self.is_any() || other.members().all(|member| self.has(member)) {
            return false;
        }
        let joined = self.members().chain(other.members()).collect();
        std::mem::replace(self, joined) != *self
    }
}
