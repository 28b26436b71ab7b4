//! Figure 2: from a set to the strings of its complement.

use tritset_negative::paper as figure;
use tritset_ternary::paper::query_steps;
use tritset_trie::{
    Budget, Cube, CubeTrie, Mask, Pattern, Result, Trie, check_binary, check_bits, check_k,
    check_width, with_mask,
};

use super::{all_checked, checked};

/// NegConvert: the strings of the complement of `strings`, found by deleting each from the full set.
///
/// It turns a positive set into a negative one, and back. The paper's Example 4.1, which then
/// drops the all-zero string since that is no sharing group:
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let groups = ["1000", "1001", "0100", "0101", "0010", "0001"].map(|group| group.parse().unwrap());
/// let mut tnsh = paper::neg_convert(4, groups, 1, &mut Budget::default())?;
/// tnsh.remove(&"0000".parse()?)?;
/// assert_eq!(tnsh, "{11**, 1*1*, *11*, **11}".parse::<Trie>()?);
/// # Ok::<(), tritset::Error>(())
/// ```
#[doc(alias = "NegConvert")]
pub fn neg_convert(
    width: usize,
    strings: impl IntoIterator<Item = Pattern>,
    k: usize,
    budget: &mut Budget,
) -> Result<Trie> {
    check_width(width)?;
    with_mask!(width, M => figure::neg_convert(width, all_checked::<M>(strings, width)?, k, budget))
        .map(Trie::from)
}

/// NegConvertMissing: the strings of the complement of `set`, found by inserting each binary string
/// of `universe` that it lacks, in that order.
///
/// [`universe`] gives all strings, ascending. Leave its first out for a sharing set, or shuffle it
/// to try another order. Example 4.1 again:
///
/// ```
/// use tritset::{Budget, Polarity, Set, Trie, paper};
///
/// let bsh: Trie = "{1000, 1001, 0100, 0101, 0010, 0001}".parse()?;
/// let tnsh = paper::neg_convert_missing(&bsh, paper::universe(4)?.skip(1), 1, &mut Budget::default())?;
///
/// let printed: Set = "not {11**, 1*1*, *11*, **11}".parse()?;
/// assert!(Set::from_trie(tnsh, Polarity::Negative).equals(&printed, &mut Budget::default())?);
/// # Ok::<(), tritset::Error>(())
/// ```
///
/// # Errors
/// Also [`Error::NotBinary`](tritset_trie::Error::NotBinary) if a string of `universe` has a star.
#[doc(alias = "NegConvertMissing")]
pub fn neg_convert_missing(
    set: &Trie,
    universe: impl IntoIterator<Item = Pattern>,
    k: usize,
    budget: &mut Budget,
) -> Result<Trie> {
    let width = set.width();
    check_k(k, width)?;
    with_mask!(width, M => {
        let mut complement = CubeTrie::new(width);
        for string in universe {
            check_binary(&string)?;
            budget.spend(query_steps::<M>(CubeTrie::of(set)))?;
            if !set.any_subsumes(&string)? {
                complement = figure::insert(complement, checked::<M>(&string, width)?, k, budget)?;
            }
        }
        Ok(complement.into())
    })
}

/// Every binary string of `width` positions, ascending: the paper's *U*.
///
/// # Errors
/// [`Error::TooManyBits`](tritset_trie::Error::TooManyBits) above 64 positions, where no loop over them would end.
pub fn universe(width: usize) -> Result<impl Iterator<Item = Pattern> + Clone> {
    check_bits(width, u64::BITS as usize)?;
    Ok((0..=u64::below(width)).filter_map(move |value| Pattern::from_u64(width, value).ok()))
}

/// Delete: takes all that `string` stands for out of `set`. Each stored string that matches gives
/// way to its parts that differ from `string`.
///
/// The first two steps of Example 4.1:
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let mut tnsh: Trie = "{****}".parse()?;
/// paper::delete(&mut tnsh, &"1000".parse()?, 1, &mut Budget::default())?;
/// assert_eq!(tnsh.to_string(), "{0***, *1**, **1*, ***1}");
/// paper::delete(&mut tnsh, &"1001".parse()?, 1, &mut Budget::default())?;
/// assert_eq!(tnsh.to_string(), "{0***, *1**, **1*}");
/// # Ok::<(), tritset::Error>(())
/// ```
#[doc(alias = "Delete")]
pub fn delete(set: &mut Trie, string: &Pattern, k: usize, budget: &mut Budget) -> Result<()> {
    check_k(k, set.width())?;
    with_mask!(set.width(), M => {
        let string = checked::<M>(string, set.width())?;
        let set = CubeTrie::of_mut(set);
        figure::pay_for_delete(set, &string, k, budget)?;
        in_place(set, |set, paid| figure::delete(set, &string, k, paid))
    })
}

/// Insert: adds all that `string` stands for to `set`. A string with fewer than `k` specified
/// positions is spelt out at its leftmost stars, and any other is widened first.
///
/// ```
/// use tritset::{Budget, Trie, paper};
///
/// let mut tnsh: Trie = "{0011}".parse()?;
/// paper::insert(&mut tnsh, &"**1*".parse()?, 3, &mut Budget::default())?;
/// assert_eq!(tnsh.to_string(), "{001*, 011*, 101*, 111*}");
/// # Ok::<(), tritset::Error>(())
/// ```
#[doc(alias = "Insert")]
pub fn insert(set: &mut Trie, string: &Pattern, k: usize, budget: &mut Budget) -> Result<()> {
    check_k(k, set.width())?;
    with_mask!(set.width(), M => {
        let string: Cube<M> = checked(string, set.width())?;
        let set = CubeTrie::of_mut(set);
        figure::pay_for_insert(set, &string, k, budget)?;
        in_place(set, |set, paid| figure::insert(set, string, k, paid))
    })
}

/// Makes a change that has been paid for, and so cannot stop half way.
fn in_place(
    set: &mut CubeTrie,
    change: impl FnOnce(CubeTrie, &mut Budget) -> Result<CubeTrie>,
) -> Result<()> {
    let before = std::mem::replace(set, CubeTrie::new(set.width()));
    *set = change(before, &mut Budget::unlimited())?;
    Ok(())
}
