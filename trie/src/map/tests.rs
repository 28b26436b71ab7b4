//! The trie against a plain list.

use fastrand::Rng;

use super::layout::Head;
use super::*;
use crate::Trit;

type List = Vec<(u64, Pattern)>;

/// Strings of a few shapes over a few stems, so that tables, crowded buckets and repeats all arise.
struct Strings {
    rng: Rng,
    stems: Vec<Vec<bool>>,
    shapes: Vec<Vec<bool>>,
}

impl Strings {
    fn new(seed: u64, width: usize) -> Self {
        let mut rng = Rng::with_seed(seed);
        let stems =
            (0..rng.usize(1..40)).map(|_| (0..width).map(|_| rng.bool()).collect()).collect();
        let mut shape = |_| {
            let share = rng.f32();
            (0..width).map(|_| rng.f32() < share).collect()
        };
        let shapes = (0..1 + seed % 30).map(&mut shape).collect();
        Strings { rng, stems, shapes }
    }

    fn key(&mut self) -> Vec<Trit> {
        let stem = self.rng.choice(&self.stems).unwrap();
        stem.iter().map(|&bit| Trit::from(bit ^ (self.rng.usize(..stem.len()) < 2))).collect()
    }

    fn string(&mut self) -> Pattern {
        let (key, shape) = (self.key(), self.rng.choice(&self.shapes).unwrap());
        let trit = |(&trit, &specified)| if specified { trit } else { Trit::Star };
        Pattern::from_trits(key.iter().zip(shape).map(trit)).unwrap()
    }

    fn query(&mut self) -> Pattern {
        let mut key = self.key();
        match self.rng.u8(..4) {
            0 => return self.string(),
            1 => (0..3)
                .filter_map(|_| self.rng.choice(0..self.stems[0].len()))
                .for_each(|at| key[at] = Trit::Star),
            _ => {}
        }
        Pattern::from_trits(key).unwrap()
    }
}

fn trie_of(width: usize, list: &List) -> RankedTrie {
    let mut records = Records::new(width);
    list.iter().for_each(|(rank, pattern)| records.push_pattern(*rank, pattern));
    RankedTrie::new(&records)
}

fn listed(records: Vec<Record<'_>>, width: usize) -> List {
    records.into_iter().map(|record| (record.rank(), record.pattern(width))).collect()
}

fn check_query(trie: &RankedTrie, list: &List, query: &Pattern) {
    let expected: List = list.iter().filter(|(_, string)| string.matches(query)).cloned().collect();
    assert_eq!(listed(trie.matches(query, Wanted::All), trie.width()), expected);
    assert_eq!(trie.first(query).map(Record::rank), expected.first().map(|(rank, _)| *rank));
}

const WIDTHS: [usize; 10] = [0, 1, 7, 20, 64, 65, 128, 190, 300, 400];

#[test]
fn a_built_trie_answers_as_a_list_does() {
    let mut nodes = 0;
    for (seed, width) in (0..30).zip(WIDTHS.into_iter().cycle()) {
        let mut strings = Strings::new(seed, width);
        let list: List = (0..40 * seed).map(|rank| (rank, strings.string())).collect();
        let trie = trie_of(width, &list);
        let (words, root) = trie.image();
        assert_eq!(listed(verify(words, root, width).unwrap(), width), list);
        (0..40).for_each(|_| check_query(&trie, &list, &strings.query()));
        nodes += usize::from(trie.root.is_node());
    }
    assert!(nodes >= 20, "only {nodes} tries had a node");
}

#[test]
fn an_edited_trie_answers_as_a_list_does() {
    for (seed, width) in (20..).zip(WIDTHS) {
        let (mut strings, mut rng) = (Strings::new(seed, width), Rng::with_seed(seed));
        let (mut list, mut trie) = (List::new(), trie_of(width, &List::new()));
        for step in 0..2000 {
            let removals = if step < 1200 { 0.2 } else { 0.9 };
            if !list.is_empty() && rng.f32() < removals {
                let (rank, string) = list.remove(rng.usize(..list.len()));
                assert!(trie.equal_to(&string).iter().any(|record| record.rank() == rank));
                assert!(trie.remove(rank, &string));
                assert!(!trie.remove(rank, &string));
            } else {
                let (rank, string) = (rng.u64(..1 << 60), strings.string());
                trie.insert(rank, &string);
                list.insert(list.partition_point(|(other, _)| *other < rank), (rank, string));
            }
            if step % 10 == 0 {
                check_query(&trie, &list, &strings.query());
            }
        }
        assert_eq!(listed(trie.records(), width), list);
    }
}

#[test]
fn strings_that_are_nearly_all_stars_begin_with_a_scan() {
    let (width, mut rng) = (100, Rng::with_seed(3));
    let mut string = |stars: f32| {
        let trit = |_| if rng.f32() < stars { Trit::Star } else { rng.bool().into() };
        Pattern::from_trits((0..width).map(trit)).unwrap()
    };
    let mut list: List = (0..3000).map(|rank| (2 * rank, string(0.9))).collect();
    let mut trie = trie_of(width, &list);
    let (words, root) = trie.image();
    assert_eq!(listed(verify(words, root, width).unwrap(), width), list);
    let first = layout::Table(&words[1..][..layout::table_words(2)]);
    let lead = layout::Slot(words[first.slots_at()]).link();
    assert!(first.mask() == [0, 0] && !lead.is_node() && Head::of(words[lead.at()]).count > 100);
    for step in 0..100 {
        let (rank, old) = list.remove(7 * step);
        assert!(trie.remove(rank, &old));
        list.insert(7 * step, (rank + 1, string(0.9)));
        trie.insert(rank + 1, &list[7 * step].1);
        check_query(&trie, &list, &string(0.0));
    }
}

#[test]
fn endless_edits_take_bounded_room() {
    let mut strings = Strings::new(5, 70);
    let mut list: List = (0..300).map(|rank| (rank, strings.string())).collect();
    let mut trie = trie_of(70, &list);
    let fresh = trie.words.len();
    for rank in 300..6000 {
        let new = (rank, strings.string());
        trie.insert(rank, &new.1);
        let (old_rank, old) = std::mem::replace(&mut list[rank as usize % 300], new);
        assert!(trie.remove(old_rank, &old));
        assert!(trie.words.len() < 8 * fresh, "{} words, from {fresh}", trie.words.len());
    }
}

#[test]
fn words_that_pass_verification_answer_as_their_records_do() {
    let (width, mut rng) = (20, Rng::with_seed(1));
    let mut strings = Strings::new(7, width);
    let trie = trie_of(width, &(0..150).map(|rank| (2 * rank, strings.string())).collect());
    assert!(Head::of(trie.words[0]).count > 2);
    let mut refused = 0;
    for _ in 0..3000 {
        let mut words = trie.words.clone();
        let bits = if rng.bool() { 24 } else { 64 };
        words[rng.usize(..trie.words.len())] ^= 1 << rng.u32(..bits);
        let query = strings.query();
        let found = search(&words[..], trie.root.0, &query, Wanted::All);
        let Ok(records) = verify(&words, trie.root.0, width) else {
            refused += 1;
            continue;
        };
        let matching = records.into_iter().filter(|record| record.pattern(width).matches(&query));
        assert_eq!(found, Ok(matching.map(Record::rank).collect()));
    }
    assert!((1000..2900).contains(&refused), "{refused} of 3000 were refused");
}

#[test]
fn links_that_join_or_loop_end_a_search() {
    let looping = layout::Slot::new(Link::to_node(0), 0xFFFF).0;
    let mut words = vec![Head { count: 1, spare: 0 }.word(), 0, 5, 1, 0, looping];
    let mut cause = |len| {
        words.resize(len, 0);
        search(&words[..], 1, &"01".parse().unwrap(), Wanted::All).unwrap_err().cause
    };
    assert_eq!([cause(6), cause(1000)], ["is reached twice", "is nested too deeply"]);
}
