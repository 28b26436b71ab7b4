//! Choosing the positions that a table hashes.
//!
//! A mask with few positions takes in many strings but leaves them in large buckets. One with many
//! positions parts its strings well, but leaves the others to further tables, and a search probes
//! every table. The planner looks for the mask with the lowest cost of a search for each string
//! taken in, as the greedy algorithm for set cover does.
//!
//! It works on a sample. Starting from the positions that all of the sample specifies, it adds the
//! position that parts most of the strings that still collide for the fewest strings lost to a star
//! there, and then every position that those that remain all specify. Each mask on that way is
//! priced, and the cheapest wins.

use super::layout::{Record, mix};

/// The cost of probing a table. The unit is the test of one record in a bucket.
const PROBE_COST: f32 = 8.0;
/// Searching `n` strings through a node of their own costs about this many times `√n`.
const NODE_COST: f32 = 5.0;
/// How often a key that was meant for another table finds a bucket in this one all the same.
const STRAY_HITS: f32 = 0.3;
/// A mask is *crowded* if it has so few positions that its strings take every value there. Every key
/// then finds a bucket, at this cost in mispredicted branches and missed cache lines.
const CROWDED_HIT_COST: f32 = 40.0;
/// What crowding adds to [`NODE_COST`]: such strings share few positions further down too.
const CROWDED_NODE_COST: f32 = 30.0;
/// A position counts as losing at least this share of the strings, so that one which parts next to
/// nothing is not taken just because it is nearly free.
const LEAST_LOSS: f32 = 0.15;
/// A sample of `k√n` of `n` strings has `k²/2` colliding pairs for each string in a typical bucket,
/// whatever `n` is. This is `k`.
const SAMPLE_FACTOR: usize = 4;
/// Positions are compared on this many strings and pairs. It must fit in a byte.
const TALLIED: usize = 64;

/// A *lead* is the first strings, as many as leave only this share of random keys without a match.
const PAST_LEAD: f32 = 0.125;

/// A string of the sample, and the others that the mask does not part from it.
#[derive(Clone, Copy)]
struct Member<'a> {
    record: Record<'a>,
    /// Its entry in [`Planner::groups`].
    group: usize,
}

/// The members with one hash.
#[derive(Clone, Copy, Default)]
struct Group {
    hash: u64,
    size: u32,
    last: u32,
}

/// Room that is reused from one mask to the next.
#[derive(Default)]
pub(super) struct Planner<'a> {
    members: Vec<Member<'a>>,
    groups: Vec<Group>,
    /// Pairs of members that collide.
    pairs: Vec<(u32, u32)>,
    mask: Vec<u64>,
}

impl<'a> Planner<'a> {
    /// The mask for a table of some of `records` and what that table adds to a search, unless it is
    /// as quick to scan them all.
    pub fn choose(&mut self, records: &[Record<'a>]) -> Option<(Vec<u64>, f32)> {
        self.draw_sample(records);
        let sampled = self.members.len() as f32;
        let scale = records.len() as f32 / sampled;
        let (mut best, mut best_cost) = (None, records.len() as f32);
        loop {
            let share = self.members.len() as f32 / sampled;
            if PROBE_COST / share >= best_cost {
                return best;
            }
            self.mask.clear();
            self.mask.extend(common_positions(self.members.iter().map(|member| member.record)));
            self.group_members();
            let cost = self.search_cost(share, scale) / share;
            if cost < best_cost && self.pairs.len() + 1 < self.members.len() {
                (best, best_cost) = (Some((self.mask.clone(), cost * share)), cost);
            }
            let Some((word, bit)) = self.next_position() else { return best };
            self.members.retain(|member| member.record.pairs()[word][0] >> bit & 1 != 0);
        }
    }

    /// The gaps vary, since neighbours in a list tend to be alike and even gaps would miss that.
    fn draw_sample(&mut self, records: &[Record<'a>]) {
        let mean_gap = (records.len().isqrt() / SAMPLE_FACTOR).max(1);
        self.members.clear();
        let mut index = 0;
        while let Some(&record) = records.get(index) {
            self.members.push(Member { record, group: 0 });
            index += 1 + (mix(mix(index as u64 + 1)) >> 32) as usize % (2 * mean_gap - 1);
        }
    }

    fn group_members(&mut self) {
        let size = (2 * self.members.len()).next_power_of_two();
        self.groups.clear();
        self.groups.resize(size, Group::default());
        self.pairs.clear();
        for (index, member) in (0..).zip(&mut self.members) {
            let hash = member.record.hash(0, &self.mask);
            let mut at = hash.slot(size);
            while self.groups[at].size > 0 && self.groups[at].hash != hash.0 {
                at = (at + 1) & (size - 1);
            }
            let group = &mut self.groups[at];
            if group.size > 0 {
                self.pairs.push((group.last, index));
            }
            *group = Group { hash: hash.0, size: group.size + 1, last: index };
            member.group = at;
        }
    }

    /// What the table of the mask adds to a search, if it takes in `share` of the strings and each
    /// member stands for `scale` of them.
    fn search_cost(&self, share: f32, scale: f32) -> f32 {
        let members = self.members.len() as f32;
        let positions: u32 = self.mask.iter().map(|word| word.count_ones()).sum();
        let crowding = (members * scale / (1u64 << positions.min(63)) as f32).min(1.0);
        let node_cost = NODE_COST + crowding * CROWDED_NODE_COST;
        let bucket_cost = |member: &Member<'_>| {
            let strings = 1.0 + (self.groups[member.group].size - 1) as f32 * scale;
            strings.min(node_cost * strings.sqrt())
        };
        let mean_bucket_cost = self.members.iter().map(bucket_cost).sum::<f32>() / members;
        let hits = share + (1.0 - share) * STRAY_HITS.max(crowding);
        PROBE_COST + hits * (crowding * CROWDED_HIT_COST + mean_bucket_cost)
    }

    /// The word and the bit of the position to add, if any parts a pair.
    fn next_position(&self) -> Option<(usize, usize)> {
        let members = spread(&self.members);
        let least_loss = 1 + (LEAST_LOSS * members.len() as f32) as u32;
        let (mut best, mut best_gain, mut best_loss) = (None, 0, 1);
        for word in 0..self.mask.len() {
            let pair_of = |index: u32| self.members[index as usize].record.pairs()[word];
            let (gains, mut parting) = tally(spread(&self.pairs).map(|&(a, b)| {
                let ([care_a, ones_a], [care_b, ones_b]) = (pair_of(a), pair_of(b));
                care_a & care_b & (ones_a ^ ones_b)
            }));
            parting &= !self.mask[word];
            if parting == 0 {
                continue;
            }
            let (losses, _) = tally(members.clone().map(|member| !member.record.pairs()[word][0]));
            while parting != 0 {
                let bit = parting.trailing_zeros() as usize;
                parting &= parting - 1;
                let (gain, loss) = (gains.at(bit), losses.at(bit) + least_loss);
                if gain * best_loss > best_gain * loss {
                    (best, best_gain, best_loss) = (Some((word, bit)), gain, loss);
                }
            }
        }
        best
    }
}

/// The length of the lead of `records`, if scanning all of it costs less than `cost`.
///
/// Where strings are nearly all stars, a key soon matches one by chance. A scan stops there, while
/// each table is searched up to a match of its own.
pub(super) fn lead(records: &[Record<'_>], cost: f32) -> Option<usize> {
    let mut unmatched = 1.0;
    let last = records.iter().take(cost as usize).position(|record| {
        let specified: u32 = record.pairs().iter().map(|[care, _]| care.count_ones()).sum();
        unmatched *= 1.0 - 1.0 / (1u64 << specified.min(63)) as f32;
        unmatched < PAST_LEAD
    })?;
    Some(last + 1)
}

/// The positions that all of `records` specify.
fn common_positions<'a>(
    records: impl Iterator<Item = Record<'a>> + Clone,
) -> impl Iterator<Item = u64> {
    let words = records.clone().next().map_or(0, |record| record.pairs().len());
    (0..words)
        .map(move |word| records.clone().fold(!0, |all, record| all & record.pairs()[word][0]))
}

/// At most [`TALLIED`] of `items`, evenly spaced.
fn spread<T>(items: &[T]) -> impl ExactSizeIterator<Item = &T> + Clone {
    items.iter().step_by(items.len().div_ceil(TALLIED).max(1))
}

/// A count for each bit of a word: that of bit `8i + j` is byte `i` of lane `j`.
struct Tally([u64; 8]);

impl Tally {
    fn at(&self, bit: usize) -> u32 {
        u32::from((self.0[bit % 8] >> (bit & !7)) as u8)
    }
}

/// How many of `words` have each bit, and the bits that any has.
fn tally(words: impl Iterator<Item = u64>) -> (Tally, u64) {
    let (mut lanes, mut any) = ([0; 8], 0);
    for word in words {
        any |= word;
        for (shift, lane) in lanes.iter_mut().enumerate() {
            *lane += word >> shift & u64::from_le_bytes([1; 8]);
        }
    }
    (Tally(lanes), any)
}
