//! The inside of a [`Set`], for the other crates of the workspace.

use tritset_trie::{Mask, Trie};

use crate::{Form, Polarity, Set};

/// The trie of a set's strings.
#[inline]
pub fn trie(set: &Set) -> &Trie {
    &set.strings
}

/// The set with these strings, just as they are.
#[inline]
pub fn from_trie(strings: Trie, polarity: Polarity, sharing: bool) -> Set {
    Set { review_at: Set::next_review(strings.len()), strings, polarity, sharing }
}

/// A set's strings as a list. Whether the all-zero string counts is for the caller to mind.
#[inline]
pub fn form<M: Mask>(set: &Set) -> Form<'_, M> {
    Form { width: set.width(), polarity: set.polarity, cubes: set.strings.cubes() }
}

/// The set of a form, with its strings just as they are.
#[inline]
pub fn from_form<M: Mask>(form: Form<'_, M>, sharing: bool) -> Set {
    from_trie(Trie::from_cubes(form.width, form.cubes.into_owned()), form.polarity, sharing)
}
