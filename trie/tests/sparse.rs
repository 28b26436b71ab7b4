//! Wide strings that say little, against a plain list.

use std::collections::BTreeSet;

use fastrand::Rng;
use tritset_trie::{Collector, Cube, CubeTrie, Mask, Positions, Relation, Trit};

type Wide = Cube<Positions>;

const RELATIONS: [Relation; 3] = [Relation::Matches, Relation::Subsumes, Relation::SubsumedBy];
const TRITS: [Trit; 3] = [Trit::Zero, Trit::One, Trit::Star];

/// Draws strings with a few entries, most of them at the first positions.
struct Source {
    rng: Rng,
    width: usize,
    background: Trit,
    symbols: &'static [Trit],
}

impl Source {
    fn position(&mut self) -> usize {
        (self.width as f64 + 1.0).powf(self.rng.f64()) as usize - 1
    }

    fn scatter(&mut self, mut cube: Wide, count: usize, symbols: &[Trit]) -> Wide {
        for _ in 0..count {
            cube.set(self.position(), *self.rng.choice(symbols).unwrap());
        }
        cube
    }

    fn string(&mut self) -> Wide {
        let count = self.rng.usize(..9);
        self.scatter(Cube::from_entries(self.width, self.background, &[]), count, self.symbols)
    }

    /// Few or many symbols written over a run of one symbol, or over a string like the stored.
    fn query(&mut self) -> Wide {
        let base = match TRITS.get(self.rng.usize(..5)) {
            Some(&trit) => Cube::from_entries(self.width, trit, &[]),
            None => self.string(),
        };
        let count = *self.rng.choice(&[0, 1, 1, 2, 2, 3, 6, 40, 400]).unwrap();
        let symbols = *self.rng.choice(&[&TRITS[..1], &TRITS[1..2], &TRITS[2..], &TRITS]).unwrap();
        self.scatter(base, count, symbols)
    }

    fn model(&mut self, size: usize) -> BTreeSet<Wide> {
        (0..size).map(|_| self.string()).collect()
    }
}

fn sources(width: usize) -> impl Iterator<Item = Source> {
    let shapes: [(Trit, &[Trit]); 4] = [
        (Trit::Zero, &[Trit::One]),
        (Trit::Zero, &TRITS),
        (Trit::One, &TRITS),
        (Trit::Star, &TRITS),
    ];
    shapes.into_iter().zip(0..).map(move |((background, symbols), seed)| Source {
        rng: Rng::with_seed(seed),
        width,
        background,
        symbols,
    })
}

fn strings(trie: &CubeTrie) -> BTreeSet<Wide> {
    let strings: BTreeSet<Wide> = trie.each_cube().collect();
    assert_eq!(strings.len(), trie.len());
    strings
}

fn assert_agrees(trie: &CubeTrie, model: &BTreeSet<Wide>, source: &mut Source) {
    assert_eq!(&strings(trie), model);
    assert_eq!(trie.iter().count(), model.len());
    assert!(trie.iter().is_sorted());
    assert_eq!(trie.is_binary(), model.iter().all(|cube| cube.specified() == source.width));
    assert_eq!(trie.literal_count(), model.iter().map(Cube::specified).sum::<usize>());
    for _ in 0..60 {
        let query = source.query();
        assert_eq!(trie.contains(&query), model.contains(&query));
        for relation in RELATIONS {
            let expected = model.iter().filter(|stored| relation.holds(stored, &query));
            let mut found: Vec<Wide> = trie.find(relation, query.clone()).collect();
            found.sort();
            assert!(found.iter().eq(expected), "{relation:?} {query:?}");
            assert_eq!(trie.count(relation, &query), found.len());
            assert_eq!(trie.any(relation, &query), !found.is_empty());
        }
    }
}

#[test]
fn queries_agree_with_a_scan() {
    for mut source in [5, 64, 130, 700].into_iter().flat_map(sources) {
        for size in [0, 20, 1500] {
            let model = source.model(size);
            let mut trie = CubeTrie::collect(source.width, model.iter().chain(&model).cloned());
            trie.index_by_position(source.background);
            assert_eq!(trie.background(), Some(source.background));
            assert_agrees(&trie, &model, &mut source);
        }
    }
}

#[test]
fn edits_keep_the_index_right_and_leave_clones_alone() {
    for mut source in sources(900) {
        let (mut trie, mut model) = (CubeTrie::new(source.width), BTreeSet::new());
        for (steps, inserts) in [(1200, 1.0), (300, 0.5), (1500, 0.9), (2000, 0.1), (200, 0.8)] {
            let (clone, before) = (trie.clone(), model.clone());
            for _ in 0..steps {
                let string = source.string();
                if source.rng.f64() < inserts {
                    assert_eq!(trie.insert(&string), model.insert(string));
                } else {
                    let string = model.range(&string..).next().cloned().unwrap_or(string);
                    assert_eq!(trie.remove(&string), model.remove(&string));
                }
            }
            assert_eq!(trie.background(), Some(source.background));
            assert_agrees(&trie, &model, &mut source);
            assert_eq!(strings(&clone), before);
        }
    }
}

#[test]
fn strings_that_say_much_are_packed() {
    let mut source = sources(900).next().unwrap();
    let mut random = Rng::with_seed(1);
    let mut dense = || Cube::point((0..900).filter(|_| random.bool()).collect(), &Mask::below(900));
    let (sparse, dense): (_, Vec<Wide>) = (source.model(500), (0..900).map(|_| dense()).collect());
    let all = sparse.iter().chain(&dense).cloned();

    let mut edited = CubeTrie::collect(900, sparse.iter().cloned());
    assert_eq!(edited.background(), Some(Trit::Zero));
    assert!(dense.iter().all(|string| edited.insert(string)));
    for trie in [edited, CubeTrie::collect(900, all.clone())] {
        assert_eq!((trie.background(), strings(&trie)), (None, all.clone().collect()));
    }
}

#[test]
fn derived_stores_agree_with_the_model_in_either_layout() {
    for (mut source, sizes) in sources(700).zip([[900, 900], [900, 9], [9, 900], [700, 900]]) {
        let [a, b] = sizes.map(|size| source.model(size));
        let [x, y] = [&a, &b].map(|model| CubeTrie::collect(700, model.iter().cloned()));
        assert_eq!(strings(&x.union(&y)), &a | &b);
        assert_eq!(strings(&x.intersection(&y)), &a & &b);
        assert_eq!(strings(&x.difference(&y)), &a - &b);
        let literals = x.literals();
        assert_eq!((0..a.len()).map(|at| literals.cube(at)).collect::<BTreeSet<Wide>>(), a);

        let mut columns: Vec<_> = (0..700).map(|at| (at % 9 != 2).then_some(at)).collect();
        source.rng.shuffle(&mut columns);
        for (fill, width) in TRITS.into_iter().zip([700, 700, 30]) {
            let moved = |cube: &Wide| {
                let symbol = |at: usize| columns[at].map_or(fill, |column| cube.get(column));
                (0..width).fold(Wide::stars(), |moved, at| moved.with(at, symbol(at)))
            };
            let expected = a.iter().take(100).map(moved).collect::<BTreeSet<_>>();
            let mut few = CubeTrie::collect(700, a.iter().take(100).cloned());
            assert_eq!(strings(&few.rearranged(&columns[..width], fill)), expected);
            few.index_by_position(source.background);
            assert_eq!(strings(&few.rearranged(&columns[..width], fill)), expected);
        }
    }
}

#[test]
fn a_widened_store_keeps_its_index() {
    for (mut source, fill) in sources(700).zip([Trit::Zero, Trit::Star, Trit::One, Trit::Star]) {
        let model = source.model(900);
        let mut trie = CubeTrie::collect(700, model.iter().cloned());
        assert!(trie.any(Relation::Matches, &Wide::stars()));
        trie.widen(770, fill);
        source.width = 770;
        let widen = |cube| (700..770).fold(cube, |cube: Wide, at| cube.with(at, fill));
        assert_agrees(&trie, &model.into_iter().map(widen).collect(), &mut source);
    }
}

#[test]
fn a_collector_keeps_each_string_once_at_any_width() {
    for width in [1, 64, 65, 256, 257, 3000] {
        let rng = Rng::with_seed(width as u64);
        let mut source = Source { rng, width, background: Trit::Star, symbols: &TRITS[..2] };
        let (model, mut collector) = (source.model(300), Collector::new(width));
        for cube in model.iter().chain(&model) {
            let ones = cube.ones.iter().map(|position| (position, true));
            collector.push(ones.chain(cube.zeros.iter().map(|position| (position, false))));
        }
        let store = collector.finish();
        assert_eq!((store.len(), store.each_cube().collect()), (model.len(), model.clone()));
        assert!(model.iter().all(|cube| store.count(Relation::Subsumes, cube) > 0));
    }
}
