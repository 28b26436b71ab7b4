//! Families of sets of named things.
//!
//! A [`Family`] is a [`Set`] with a name for each position. Choosing members by their names is
//! lazy: it narrows one ternary string, the *condition*, and the set is searched only when the
//! members or their number are asked for. So a chain of choices is a single query to the index.

mod algebra;
mod antichain;
mod circumscribe;
mod condition;
mod edit;
mod error;
mod extremal;
mod join;
mod members;
mod names;
mod select;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use tritset_trie::{
    Budget, Cube, CubeTrie, Entry, Positions, Relation, SparseRows, Trit, check_same_width,
};

use self::condition::Condition;
use self::members::Members;
use self::names::Names;
use crate::{Count, Polarity, Set};

pub use self::error::{Error, Result};
pub use self::members::Member;
pub use self::names::nearest_name;

/// A set whose positions have names, and whose members are subsets of those names.
///
/// Baskets of goods are a family, and so are the configurations of a feature model and the groups of
/// a sharing set. A family that is built from its members takes room in proportion to their sizes,
/// however many names there are. Cloning one is cheap.
///
/// ```
/// use tritset::Budget;
/// use tritset::family::Family;
///
/// let baskets = Family::from_members([
///     vec!["bread", "milk"],
///     vec!["bread", "eggs", "tea"],
///     vec!["milk"],
/// ])?;
/// let budget = &mut Budget::default();
/// assert_eq!(baskets.with(["bread"])?.count(budget)?, 2);
/// assert_eq!(baskets.with(["bread"])?.without(["tea"])?.to_lists(budget)?, [["bread", "milk"]]);
/// assert_eq!(baskets.maximal(budget)?.count(budget)?, 2);
/// # Ok::<(), tritset::family::Error>(())
/// ```
///
/// # Errors
/// A method that takes a [`Budget`] returns [`Error::Set`] when that is spent, and leaves its
/// operands as they were.
#[derive(Clone)]
pub struct Family {
    names: Arc<Names>,
    set: Arc<Set>,
    /// The members are those of `set` that meet this, which is not contradictory.
    condition: Condition,
}

impl Family {
    /// The family with these members, each a list of names. Repeats count once.
    ///
    /// The names become the positions, in the order in which they first appear.
    ///
    /// ```
    /// use tritset::family::Family;
    ///
    /// let lines = "bread milk\neggs bread".lines();
    /// let baskets = Family::from_members(lines.map(str::split_whitespace))?;
    /// assert_eq!(baskets.names(), ["bread", "milk", "eggs"]);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyNames`] above the limit on width.
    pub fn from_members(
        members: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>,
    ) -> Result<Family> {
        let (mut names, mut rows) = (Names::default(), SparseRows::new(0, Trit::Zero));
        let mut ones = Vec::new();
        for member in members {
            ones.clear();
            for name in member {
                ones.push(Entry::new(names.position_or_new(name.as_ref())?, Trit::One));
            }
            ones.sort_unstable();
            ones.dedup();
            rows.widen(names.len());
            rows.push(&ones);
        }
        let set = Set::from_trie(CubeTrie::from_sparse(rows).into(), Polarity::Positive);
        Ok(Family::named(Arc::new(names), set))
    }

    /// The members of `set`, each as the names of the positions where it has 1.
    ///
    /// ```
    /// use tritset::family::Family;
    /// use tritset::{Budget, Set};
    ///
    /// // Every configuration but those with Gui and without Base.
    /// let model = Family::from_set("not {01*}".parse::<Set>()?, ["Base", "Gui", "Net"])?;
    /// assert_eq!(model.with(["Gui"])?.count(&mut Budget::default())?, 2);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name is repeated, or their number is not the width.
    pub fn from_set(set: Set, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Family> {
        let names = Names::new(names)?;
        check_same_width(set.width(), names.len())?;
        Ok(Family::named(Arc::new(names), set))
    }

    /// The name of each position.
    pub fn names(&self) -> &[String] {
        self.names.list()
    }

    /// The members as binary strings, with 1 at the positions of their names.
    ///
    /// ```
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([["a", "b"], ["b", "c"]])?;
    /// assert_eq!(family.to_set().to_string(), "{011, 110}");
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    pub fn to_set(&self) -> Set {
        self.chosen().into_owned()
    }

    /// Whether just these names are a member. A name that the family lacks makes that false.
    ///
    /// ```
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([["a", "b"], ["b", "c"]])?;
    /// assert!(family.contains(["b", "a"]) && !family.contains(["b"]) && !family.contains(["z"]));
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    pub fn contains(&self, member: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        self.point(member).is_some_and(|point| {
            let key = point.to_pattern(self.names.len());
            self.condition.to_cube().matches(&point) && self.set.contains_binary(&key) == Ok(true)
        })
    }

    /// The exact number of members. That draws on the budget only if they are not stored one by one.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([["a", "b"], ["b", "c"], ["b", "a"]])?;
    /// assert_eq!(family.count(&mut Budget::default())?, 2);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    #[inline]
    pub fn count(&self, budget: &mut Budget) -> Result<Count> {
        let Some(store) = self.stored_members() else { return Ok(self.chosen().count(budget)?) };
        let count = match self.condition.is_void() {
            true => store.len(),
            false => match self.condition.search(store) {
                Some((_, found)) => found.count(),
                None => store.count(Relation::Matches, &self.condition.to_cube()),
            },
        };
        Ok(Count::from(count as u64))
    }

    /// Whether there is no member. A family whose one member has no name is not empty.
    pub fn is_empty(&self, budget: &mut Budget) -> Result<bool> {
        Ok(!self.set.meets(&self.condition.to_cube().to_pattern(self.names.len()), budget)?)
    }

    /// Every member, in an order that depends only on how the family was made.
    ///
    /// Members that are not stored one by one are found as they are asked for. Each of those gets a
    /// copy of `budget`, and an error ends the listing.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let baskets = Family::from_members([["bread", "milk"], ["bread", "tea"]])?;
    /// for member in baskets.with(["tea"])?.members(&Budget::default()) {
    ///     assert_eq!(member?.to_string(), "{bread, tea}");
    /// }
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    #[inline]
    pub fn members(&self, budget: &Budget) -> impl Iterator<Item = Result<Member<'_>>> + use<'_> {
        let names = self.names();
        match self.stored_members().and_then(|store| self.condition.search(store)) {
            Some((rows, found)) => Members::Stored { names, rows, ids: found.into_ids(), next: 0 },
            None => Members::Found { names, patterns: Box::new(self.chosen().members(budget)) },
        }
    }

    /// Every member as a list of its names. The lists are sorted, and so is each within itself.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::family::Family;
    ///
    /// let family = Family::from_members([["c", "b"], ["b", "a"]])?;
    /// assert_eq!(family.to_lists(&mut Budget::default())?, [["a", "b"], ["b", "c"]]);
    /// # Ok::<(), tritset::family::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also if the lists take more room than `budget` allows.
    pub fn to_lists(&self, budget: &mut Budget) -> Result<Vec<Vec<&str>>> {
        let (mut lists, mut bytes) = (Vec::new(), 0);
        for member in self.members(budget) {
            let mut list: Vec<&str> = member?.names().collect();
            bytes += size_of_val(&list) + size_of_val(&list[..]);
            budget.hold(bytes)?;
            list.sort_unstable();
            lists.push(list);
        }
        lists.sort_unstable();
        Ok(lists)
    }

    /// All of `set`, which has a position for each name.
    fn named(names: Arc<Names>, mut set: Set) -> Family {
        if set.lists_members() {
            set.store_mut().index_by_position(Trit::Zero);
        }
        Family { names, set: Arc::new(set), condition: Condition::default() }
    }

    /// The members of the set that meet the condition.
    fn chosen(&self) -> Cow<'_, Set> {
        match self.condition.is_void() {
            true => Cow::Borrowed(&self.set),
            false => Cow::Owned(self.set.restricted(&self.condition.to_cube())),
        }
    }

    /// The stored strings, if those that meet the condition are just the members.
    #[inline]
    fn stored_members(&self) -> Option<&CubeTrie> {
        (self.set.lists_members() && !self.set.hides_zero()).then(|| self.set.store())
    }

    /// The binary string of a member, if all its names are known.
    fn point(&self, member: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Cube<Positions>> {
        let ones = member.into_iter().map(|name| self.names.get(name.as_ref()));
        Some(Cube::point(ones.collect::<Option<_>>()?, &Positions::below(self.names.len())))
    }
}

/// The family with no name and no member.
impl Default for Family {
    fn default() -> Family {
        Family::named(Arc::default(), Set::from_trie(CubeTrie::new(0).into(), Polarity::Positive))
    }
}

impl fmt::Debug for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.stored_members() {
            Some(_) => f.debug_set().entries(self.members(&Budget::default()).flatten()).finish(),
            None => write!(f, "{} on {:?}", self.chosen(), self.names()),
        }
    }
}
