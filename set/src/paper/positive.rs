//! Figure 1: from binary strings to ternary ones.

use tritset_ternary::paper as figure;
use tritset_trie::{Budget, CubeTrie, Pattern, Result, Trie, check_k, check_width, with_mask};

use super::{all_checked, checked};

/// Convert: a positive set with the members of `strings`, each widened as it comes.
///
/// The paper's Example 3.4:
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let groups = ["1000", "1001", "0100", "0101", "0010", "0001"].map(|group| group.parse().unwrap());
/// let tsh = paper::convert(4, groups, 1, &mut Budget::default())?;
/// assert_eq!(tsh, "{100*, 010*, 0010, *001}".parse::<Trie>()?);
/// # Ok::<(), tritset::Error>(())
/// ```
#[doc(alias = "Convert")]
pub fn convert(
    width: usize,
    strings: impl IntoIterator<Item = Pattern>,
    k: usize,
    budget: &mut Budget,
) -> Result<Trie> {
    check_width(width)?;
    with_mask!(width, M => figure::convert(width, all_checked::<M>(strings, width)?, k, budget))
        .map(Trie::from)
}

/// PatternGenerate: `string`, widened within `set ∪ string`. From the left, a position becomes a
/// star if a string of `set` subsumes the one with the opposite bit there.
///
/// The second step of Example 3.4:
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let tsh: Trie = "{1000}".parse()?;
/// let widened = paper::pattern_generate(&tsh, &"1001".parse()?, 1, &mut Budget::default())?;
/// assert_eq!(widened.to_string(), "100*");
/// # Ok::<(), tritset::Error>(())
/// ```
#[doc(alias = "PatternGenerate")]
pub fn pattern_generate(
    set: &Trie,
    string: &Pattern,
    k: usize,
    budget: &mut Budget,
) -> Result<Pattern> {
    let width = set.width();
    check_k(k, width)?;
    with_mask!(width, M => {
        let string = checked::<M>(string, width)?;
        Ok(figure::pattern_generate(CubeTrie::of(set), string, k, budget)?.to_pattern(width))
    })
}

/// ManagedGrowth: adds `string` in place of the strings that it subsumes, or leaves it out if one
/// of `set` subsumes it.
///
/// The second step of Example 3.4 goes on:
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let mut tsh: Trie = "{1000}".parse()?;
/// paper::managed_growth(&mut tsh, &"100*".parse()?, &mut Budget::default())?;
/// assert_eq!(tsh.to_string(), "{100*}");
/// # Ok::<(), tritset::Error>(())
/// ```
#[doc(alias = "ManagedGrowth")]
pub fn managed_growth(set: &mut Trie, string: &Pattern, budget: &mut Budget) -> Result<()> {
    with_mask!(set.width(), M => {
        let string = checked::<M>(string, set.width())?;
        figure::managed_growth(CubeTrie::of_mut(set), &string, budget)
    })
}
