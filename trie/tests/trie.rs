//! The trie against a sorted set of patterns.

use std::borrow::Cow;
use std::collections::BTreeSet;

use fastrand::Rng;
use tritset_trie::{
    Cube, CubeTrie, MAX_WIDTH, Mask, Pattern, Positions, Relation, Trit, with_mask,
};

const RELATIONS: [Relation; 3] = [Relation::Matches, Relation::Subsumes, Relation::SubsumedBy];

type Model = BTreeSet<Pattern>;

/// Draws strings that differ from one base string at a share of the positions, so that a small
/// share gives long compressed paths and deep chains.
struct Source {
    rng: Rng,
    base: Vec<Trit>,
    changes: f64,
    stars: f64,
}

impl Source {
    fn new(seed: u64, width: usize, changes: f64, stars: f64) -> Self {
        let mut source = Source { rng: Rng::with_seed(seed), base: Vec::new(), changes, stars };
        source.base = (0..width).map(|_| source.trit()).collect();
        source
    }

    fn trit(&mut self) -> Trit {
        if self.rng.f64() < self.stars { Trit::Star } else { self.rng.bool().into() }
    }

    fn string(&mut self) -> Pattern {
        let mut trits = self.base.clone();
        for trit in &mut trits {
            if self.rng.f64() < self.changes {
                *trit = self.trit();
            }
        }
        Pattern::from_trits(trits).unwrap()
    }

    fn stored(&mut self, model: &Model) -> Pattern {
        let string = self.string();
        model.range(&string..).next().unwrap_or(&string).clone()
    }

    /// A stored string with a run of stars or of other symbols written over it.
    fn query(&mut self, model: &Model) -> Pattern {
        let mut trits: Vec<Trit> = self.stored(model).trits().collect();
        let start = self.rng.usize(..=trits.len()) * self.rng.usize(0..2);
        let length = self.rng.usize(..=trits.len() - start) >> self.rng.u32(0..5);
        let style = self.rng.u8(0..3);
        for trit in &mut trits[start..start + length] {
            match style {
                0 => *trit = Trit::Star,
                1 if *trit != Trit::Star => {}
                _ => *trit = self.rng.bool().into(),
            }
        }
        Pattern::from_trits(trits).unwrap()
    }
}

fn sources() -> impl Iterator<Item = Source> {
    let shapes = [(1.0, 0.0), (1.0, 0.25), (1.0, 0.9), (0.03, 0.3)];
    let widths = [0, 1, 7, 15, 17, 33, 63, 64, 65, 79, 128, 129, 300];
    let cases = widths.into_iter().flat_map(move |width| shapes.map(|shape| (width, shape)));
    cases.zip(0..).map(|((width, (changes, stars)), seed)| Source::new(seed, width, changes, stars))
}

fn cube(pattern: &Pattern) -> Cube<Positions> {
    Cube::from_pattern(pattern)
}

fn assert_answers(trie: &CubeTrie, model: &Model, query: &Pattern) {
    let width = trie.width();
    assert_eq!(trie.contains(&cube(query)), model.contains(query));
    for relation in RELATIONS {
        let holds = |stored: &&Pattern| match relation {
            Relation::Matches => stored.matches(query),
            Relation::Subsumes => stored.subsumes(query),
            Relation::SubsumedBy => query.subsumes(stored),
        };
        let expected: Vec<Pattern> = model.iter().filter(holds).cloned().collect();
        assert_eq!(trie.any(relation, &cube(query)), !expected.is_empty(), "{relation:?} {query}");
        let mut found: Vec<Pattern> = with_mask!(width, M => {
            let found = trie.find(relation, Cube::<M>::from_pattern(query));
            found.map(|cube| cube.to_pattern(width)).collect()
        });
        found.sort();
        assert_eq!(found, expected, "{relation:?} {query}");
    }
}

fn assert_agrees(trie: &CubeTrie, model: &Model, source: &mut Source) {
    assert_eq!(trie.len(), model.len());
    assert!(trie.iter().eq(model.iter().cloned()));
    for _ in 0..20 {
        assert_answers(trie, model, &source.query(model));
    }
    assert!(trie.iter().eq(model.iter().cloned()), "after the queries have built the nodes");
}

#[test]
fn a_bulk_built_trie_agrees_with_the_model() {
    for mut source in sources() {
        let width = source.base.len();
        for size in [0, 1, 9, 64, 65, 481, 5000] {
            let strings: Vec<Pattern> = (0..size).map(|_| source.string()).collect();
            let trie = with_mask!(width, M => {
                CubeTrie::from_cubes(width, strings.iter().map(Cube::<M>::from_pattern).collect())
            });
            assert_agrees(&trie, &strings.into_iter().collect(), &mut source);
        }
    }
}

#[test]
fn inserts_and_removals_agree_with_the_model() {
    for mut source in sources() {
        let (mut trie, mut model) = (CubeTrie::new(source.base.len()), Model::new());
        for (steps, inserts) in [(50, 0.8), (5000, 0.95), (1000, 0.5), (5500, 0.05), (500, 0.9)] {
            let before = (trie.clone(), model.clone());
            for _ in 0..steps {
                if source.rng.f64() < inserts {
                    let string = source.string();
                    assert_eq!(trie.insert(&cube(&string)), model.insert(string));
                } else {
                    let string = source.stored(&model);
                    assert_eq!(trie.remove(&cube(&string)), model.remove(&string));
                }
            }
            assert_agrees(&trie, &model, &mut source);
            assert_agrees(&before.0, &before.1, &mut source);
        }
    }
}

#[test]
fn the_first_star_in_a_binary_trie_is_seen() {
    for width in [20, 64, 65, 128, 130] {
        let mut source = Source::new(1, width, 1.0, 0.0);
        let model: Model = (0..4000).map(|_| source.string()).collect();
        for position in [0, width - 1] {
            let (mut trie, mut model) =
                (CubeTrie::from_cubes(width, model.iter().map(cube).collect()), model.clone());
            let member = source.string();
            assert_answers(&trie, &model, &member);
            let starred = cube(&member).with(position, Trit::Star);
            trie.insert(&starred);
            model.insert(starred.to_pattern(width));
            assert_answers(&trie, &model, &member);
        }
    }
}

#[test]
fn sorted_inserts_fork_compressed_paths() {
    for mut source in sources() {
        let model: Model = (0..1500).map(|_| source.string()).collect();
        let mut trie = CubeTrie::new(source.base.len());
        assert!(model.iter().all(|string| trie.insert(&cube(string))));
        assert_agrees(&trie, &model, &mut source);
    }
}

#[test]
fn every_query_of_width_seven_is_answered() {
    let all = (0..3_usize.pow(7)).map(|number| {
        let digit = |place| [Trit::Zero, Trit::One, Trit::Star][number / 3_usize.pow(place) % 3];
        Pattern::from_trits((0..7).map(digit)).unwrap()
    });
    let mut rng = Rng::with_seed(1);
    let model: Model = all.clone().filter(|_| rng.u8(0..3) == 0).collect();
    let trie = CubeTrie::from_cubes(7, model.iter().map(cube).collect());
    all.for_each(|query| assert_answers(&trie, &model, &query));
}

#[test]
fn a_deep_chain_at_the_greatest_width_needs_no_deep_stack() {
    let run = || {
        // Half of each string is zeros, so that the strings stay packed under nodes.
        let zeros: Positions = (1..MAX_WIDTH / 2).collect();
        let string = |step: usize| Cube {
            ones: Positions::single(MAX_WIDTH - 1 - step),
            zeros: zeros.clone(),
        };
        let mut trie = CubeTrie::from_cubes(MAX_WIDTH, (0..1500).map(string).collect());
        assert_eq!(trie.background(), None);
        assert!(trie.insert(&Cube::<Positions>::stars()));
        assert!(trie.insert(&string(MAX_WIDTH - 1)));
        assert!(trie.remove(&string(7)));
        assert_eq!(trie.find(Relation::Subsumes, string(0)).count(), 2);
        assert_eq!(trie.find(Relation::Matches, string(0)).count(), 1501);
        assert!(!trie.any(Relation::SubsumedBy, &string(7)));
        assert!(trie.iter().is_sorted());
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn strings_that_differ_only_at_the_last_positions_are_told_apart() {
    let mut source = Source::new(1, 6, 1.0, 0.33);
    let columns: Vec<usize> = (MAX_WIDTH - 6..MAX_WIDTH).collect();
    let (mut trie, mut model) = (CubeTrie::new(MAX_WIDTH), Model::new());
    for _ in 0..600 {
        let string = cube(&source.string()).scatter::<Positions>(&columns);
        assert_eq!(trie.insert(&string), model.insert(string.to_pattern(MAX_WIDTH)));
    }
    model.iter().step_by(100).for_each(|query| assert_answers(&trie, &model, query));
}

#[test]
fn narrow_strings_keep_their_memory_and_their_order() {
    for size in [5, 500] {
        let point = |number: u64| Cube::point(number * 7 % size, &u64::below(12));
        let cubes: Vec<Cube<u64>> = (0..size + 3).map(point).collect();
        let address = cubes.as_ptr();
        let trie = CubeTrie::from_cubes(12, cubes);
        assert!(matches!(trie.cubes::<u64>(), Cow::Borrowed(cubes) if cubes.as_ptr() == address));
        assert_eq!(trie.into_cubes::<u64>(), (0..size).map(point).collect::<Vec<_>>());
    }
}

#[test]
fn a_trie_is_small_and_can_be_shared_between_threads() {
    let point = |number| Cube::point(number, &u64::below(20));
    let trie = CubeTrie::from_cubes(20, (0..5000).map(point).collect());
    std::thread::scope(|scope| {
        scope.spawn(|| assert!(trie.any(Relation::Matches, &point(4999))));
        scope.spawn(|| assert!(!trie.any(Relation::Matches, &point(5000))));
    });
    assert!(size_of::<CubeTrie>() <= 48);
}
