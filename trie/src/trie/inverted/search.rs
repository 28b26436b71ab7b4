//! Answering a query from the inverted index, by one of three routes.
//!
//! 1. *Bitmaps.* If every required entry is common and few are ruled out, intersect the bitmaps of
//!    the first and take away the strings of the second. No string is read.
//! 2. *The rarest required position.* Its strings are the candidates. The bitmaps and signatures of
//!    the other required entries thin them out, and the rest are read.
//! 3. *The files of the admitted entries*, if nothing is required. A string that passes has only
//!    admitted entries, so it is filed under one of them.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::Inverted;
use super::bitmap::Bitmap;
use super::demand::Demand;
use super::index::{Index, Posting, signature, word_signature};
use crate::Entry;
use crate::mask::ones;
use crate::sparse::TRITS;
use crate::trie::simd::Kernel;

/// Up to this many entries that are ruled out are taken from a bitmap one by one. Beyond that it is
/// quicker to read the candidates.
const FEW_RULED_OUT: usize = 16;

/// Testing a candidate by its signature and its row takes as long as setting this many bits.
const BITS_PER_READ: usize = 6;

/// Candidates are thinned out so many at a time, so that a search for one hit can stop early.
const BATCH: usize = 256;

/// The ids of the strings that a search found.
pub enum Found<'a> {
    /// As a list.
    Ids(Cow<'a, [u32]>),
    /// As a bit for each string.
    Bitmap(Bitmap),
}

impl<'a> Found<'a> {
    /// How many there are.
    #[inline]
    pub fn count(&self) -> usize {
        match self {
            Found::Ids(ids) => ids.len(),
            Found::Bitmap(bitmap) => Kernel::best().run(
                #[inline(always)]
                |_| bitmap.len(),
            ),
        }
    }

    /// The places of the strings in their table.
    pub fn into_ids(self) -> Cow<'a, [u32]> {
        let mut ids =
            Vec::with_capacity(if let Found::Bitmap(_) = self { self.count() } else { 0 });
        match self {
            Found::Ids(ids) => return ids,
            Found::Bitmap(bitmap) => {
                for (index, &word) in bitmap.words().iter().enumerate() {
                    ids.extend(ones(word).map(|bit| (64 * index + bit) as u32));
                }
            }
        }
        ids.into()
    }
}

/// A required position, with the strings of each entry that would do there.
type Term<'a> = SmallVec<[(Entry, &'a Posting); 2]>;

struct Search<'a, 'd> {
    store: &'a Inverted,
    index: &'a Index,
    /// The query, unless it asks for nothing but its terms.
    demand: Option<&'d Demand>,
    enough: usize,
    /// How many entries of stored strings the query rules out, at positions that it does not require.
    ruled_out: usize,
    /// The bits that no signature of a passing string has.
    foreign_bits: u64,
}

pub(super) fn run<'a>(
    store: &'a Inverted,
    index: &'a Index,
    demand: &Demand,
    enough: usize,
) -> Found<'a> {
    if demand.required_count() > index.longest {
        return Found::Ids(Cow::Borrowed(&[]));
    }
    let term = |position| -> Term {
        let posted = |entry| Some((entry, index.posting(entry)?));
        demand.choices(position).filter_map(posted).collect()
    };
    let mut terms: SmallVec<[Term; 4]> = demand.required().map(term).collect();
    Kernel::best().run(
        #[inline(always)]
        |_| Search::new(store, index, demand, enough).route(&mut terms),
    )
}

/// The strings that have all of `entries`. That takes no pass over the width, as a [`Demand`] does.
#[inline]
pub(super) fn having<'a>(store: &'a Inverted, index: &'a Index, entries: &[Entry]) -> Found<'a> {
    if let [entry] = *entries
        && !store.has_removed()
    {
        return Found::Ids(Cow::Borrowed(index.posting(entry).map_or(&[], |posting| &posting.ids)));
    }
    let term =
        |&entry: &Entry| index.posting(entry).map(|posting| (entry, posting)).into_iter().collect();
    let mut terms: SmallVec<[Term; 4]> = entries.iter().map(term).collect();
    let search =
        Search { store, index, demand: None, enough: usize::MAX, ruled_out: 0, foreign_bits: 0 };
    Kernel::best().run(
        #[inline(always)]
        |_| search.route(&mut terms),
    )
}

impl<'a, 'd> Search<'a, 'd> {
    #[inline(always)]
    fn new(store: &'a Inverted, index: &'a Index, demand: &'d Demand, enough: usize) -> Self {
        let background = store.rows.background() as usize;
        let (mut ruled_out, mut admitted) = (0, [0; 4]);
        for (present, rejected) in index.present.iter().zip(demand.rejected()) {
            for symbol in 0..4 {
                let refused = present[symbol] & rejected[symbol] & !rejected[background];
                ruled_out += refused.count_ones() as usize;
                admitted[symbol] |= present[symbol] & !rejected[symbol];
            }
        }
        let admitted = (0..3).fold(0, |all, symbol| all | word_signature(admitted[symbol], symbol));
        Search { store, index, demand: Some(demand), enough, ruled_out, foreign_bits: !admitted }
    }

    #[inline(always)]
    fn route(&self, terms: &mut [Term<'a>]) -> Found<'a> {
        terms.sort_by_key(|term| term.iter().map(|(_, posting)| posting.ids.len()).sum::<usize>());
        let terms = &*terms;
        if let [term] = terms
            && let [(_, posting)] = term[..]
            && self.ruled_out == 0
            && !self.store.has_removed()
        {
            return Found::Ids(Cow::Borrowed(&posting.ids));
        }
        // Bitmaps find all strings or none, which is too much work where the first will do.
        let wants_all = self.enough > 1 || !terms.is_empty();
        if wants_all
            && self.ruled_out <= FEW_RULED_OUT
            && terms.iter().all(|term| bitmap_of(term).is_some())
        {
            return Found::Bitmap(self.by_bitmaps(terms));
        }
        Found::Ids(match terms.split_first() {
            Some((rarest, others)) => self.by_rarest(rarest, others).into(),
            None => self.demand.map(|demand| self.by_files(demand)).unwrap_or_default().into(),
        })
    }

    #[inline(always)]
    fn by_bitmaps(&self, terms: &[Term<'a>]) -> Bitmap {
        let mut bitmaps = terms.iter().filter_map(bitmap_of);
        let all = || Bitmap::below(self.store.rows.len());
        let mut found = bitmaps.next().cloned().unwrap_or_else(all);
        for bitmap in bitmaps {
            found.intersect(bitmap);
        }
        found.subtract(&self.store.removed);
        if let Some(demand) = self.demand.filter(|_| self.ruled_out > 0) {
            let background = self.store.rows.background() as usize;
            for posting in
                self.postings(demand, |rejected, symbol| rejected[symbol] & !rejected[background])
            {
                match &posting.bitmap {
                    Some(bitmap) => found.subtract(bitmap),
                    None => posting.ids.iter().for_each(|&id| found.remove(id)),
                }
            }
        }
        found
    }

    #[inline(always)]
    fn by_rarest(&self, rarest: &Term<'a>, others: &[Term<'a>]) -> Vec<u32> {
        // The next rarest position gets a bitmap for the occasion, if that is quicker than reading.
        let candidates: usize = rarest.iter().map(|(_, posting)| posting.ids.len()).sum();
        let pays = |posting: &Posting| {
            let cache_lines = self.store.rows.len() / 512;
            posting.bitmap.is_none() && posting.ids.len() + cache_lines < candidates * BITS_PER_READ
        };
        let made = match others.first().map(|term| &term[..]) {
            Some([(_, posting)]) if pays(posting) => Some(Bitmap::of(&posting.ids)),
            _ => None,
        };
        let others = &others[usize::from(made.is_some())..];
        let unsettled = others.iter().filter(|term| bitmap_of(term).is_none());
        let must_read = self.ruled_out > 0 || unsettled.clone().next().is_some();
        let needed_bits = unsettled.filter(|term| term.len() == 1);
        let needed_bits = needed_bits.fold(0, |bits, term| bits | signature(term[0].0));
        let tested_bits = needed_bits | self.foreign_bits;
        let accepts = |row: &[Entry]| match self.demand {
            Some(demand) => demand.accepts(row),
            None => others.iter().flatten().all(|(entry, _)| row.contains(entry)),
        };

        let (mut found, mut batch) = (Vec::new(), [0; BATCH]);
        for ids in rarest.iter().flat_map(|(_, posting)| posting.ids.chunks(BATCH)) {
            let mut batch = &mut batch[..ids.len()];
            batch.copy_from_slice(ids);
            if let Some(bitmap) = &made {
                batch = keep(batch, |id| bitmap.contains(id));
            }
            for bitmap in others.iter().filter_map(bitmap_of) {
                batch = keep(batch, |id| bitmap.contains(id));
            }
            if must_read {
                let signatures = &self.index.signatures[..];
                batch = keep(batch, |id| signatures[id as usize] & tested_bits == needed_bits);
                batch = keep(batch, |id| accepts(self.store.rows.get(id as usize)));
            }
            if self.store.has_removed() {
                batch = keep(batch, |id| !self.store.removed.contains(id));
            }
            found.extend_from_slice(batch);
            if found.len() >= self.enough {
                break;
            }
        }
        found
    }

    #[inline(always)]
    fn by_files(&self, demand: &Demand) -> Vec<u32> {
        let is_stored = |id: u32| !self.store.removed.contains(id);
        let mut found: Vec<u32> =
            self.index.blank.iter().copied().filter(|&id| is_stored(id)).collect();
        let (mut candidates, mut len) = ([0; 2 * BATCH], 0);
        let mut read = |candidates: &mut [u32]| {
            let passes = |id| demand.accepts(self.store.rows.get(id as usize)) & is_stored(id);
            found.extend_from_slice(keep(candidates, passes));
            found.len() >= self.enough
        };
        let admitted = self.postings(demand, |rejected, symbol| !rejected[symbol]);
        for files in admitted.flat_map(|posting| posting.filed.chunks(BATCH)) {
            for filed in files {
                candidates[len % (2 * BATCH)] = filed.id;
                let fits = filed.signature & self.foreign_bits == 0;
                len += usize::from(fits & !demand.rejects(filed.runner_up));
            }
            if len >= BATCH.min(self.enough) && read(&mut candidates[..std::mem::take(&mut len)]) {
                break;
            }
        }
        read(&mut candidates[..len]);
        found
    }

    /// The postings of the entries that `choose` picks, 64 positions at a time.
    #[inline(always)]
    fn postings(
        &self,
        demand: &Demand,
        choose: impl Fn(&[u64; 4], usize) -> u64 + Copy,
    ) -> impl Iterator<Item = &'a Posting> {
        let index = self.index;
        let words = index.present.iter().zip(demand.rejected()).enumerate();
        words.flat_map(move |(word, (present, rejected))| {
            TRITS.into_iter().flat_map(move |trit| {
                let bits = ones(present[trit as usize] & choose(rejected, trit as usize));
                bits.filter_map(move |bit| index.posting(Entry::new(64 * word + bit, trit)))
            })
        })
    }
}

/// The strings that meet a term, if one bitmap holds them all.
#[inline(always)]
fn bitmap_of<'a>(term: &Term<'a>) -> Option<&'a Bitmap> {
    match term[..] {
        [(_, posting)] => posting.bitmap.as_ref(),
        _ => None,
    }
}

/// Moves the ids that pass to the front, without a branch on the test, and gives that part.
#[inline(always)]
fn keep(ids: &mut [u32], passes: impl Fn(u32) -> bool) -> &mut [u32] {
    let mut kept = 0;
    for index in 0..ids.len() {
        let id = ids[index];
        ids[kept] = id;
        kept += usize::from(passes(id));
    }
    &mut ids[..kept]
}
