//! `Set::compress`: every method, polarity and kind of set.

use fastrand::Rng;
use tritset_set::{CompressOptions, Method, Polarity, Set};
use tritset_trie::{Budget, Error, Pattern, Positions, Trit};

const METHODS: [Method; 4] = [Method::Fast, Method::Balanced, Method::Best, Method::Paper];
const POLARITIES: [Polarity; 2] = [Polarity::Positive, Polarity::Negative];

fn point(width: usize, ones: usize) -> Pattern {
    Pattern::from_trits((0..width).map(|position| Trit::from(ones >> position & 1 == 1))).unwrap()
}

/// Whether each binary string is a member, worked out from the stored strings alone.
fn table(set: &Set) -> Vec<bool> {
    let strings: Vec<Pattern> = set.strings().collect();
    let member = |ones| {
        let point = point(set.width(), ones);
        let matched = strings.iter().any(|string| string.matches(&point));
        matched == (set.polarity() == Polarity::Positive) && !(set.is_sharing() && ones == 0)
    };
    (0..1 << set.width()).map(member).collect()
}

fn random_set(random: &mut Rng, width: usize) -> Set {
    let (count, polarity) = (random.usize(..=4 * width), POLARITIES[random.usize(..2)]);
    let trits = [Trit::Zero, Trit::One, Trit::Zero, Trit::One, Trit::Star];
    let mut pattern =
        |_| Pattern::from_trits((0..width).map(|_| trits[random.usize(..5)])).unwrap();
    let set = Set::from_patterns(width, polarity, (0..count).map(&mut pattern)).unwrap();
    if random.bool() { set.into_sharing() } else { set }
}

/// `groups` distinct random groups of 12 variables, as in the Ternary paper.
fn workload(groups: usize) -> Set {
    let mut all: Vec<usize> = (1..4096).collect();
    Rng::with_seed(groups as u64).shuffle(&mut all);
    let patterns = all[..groups].iter().map(|&ones| point(12, ones));
    Set::from_patterns(12, Polarity::Positive, patterns).unwrap().into_sharing()
}

/// The strings with 1 at both positions of some pair, whose complement takes `2^pairs` strings.
fn some_pair(pairs: usize) -> Set {
    let string = |pair| {
        (0..2 * pairs).map(|at| if at % pairs == pair { '1' } else { '*' }).collect::<String>()
    };
    Set::from_strs(2 * pairs, (0..pairs).map(string)).unwrap()
}

fn with(method: Method) -> CompressOptions {
    CompressOptions::default().with_method(method)
}

fn compress(set: &Set, options: &CompressOptions) -> Set {
    set.compress(options, &mut Budget::default()).unwrap()
}

#[test]
fn every_method_and_polarity_keeps_the_members() {
    let mut random = Rng::with_seed(1);
    for round in 0..400 {
        let set = random_set(&mut random, round % 7);
        let options = with(METHODS[round % 4]).with_k(random.usize(1..=set.width().max(1)));
        let forced =
            POLARITIES.map(|polarity| compress(&set, &options.clone().with_polarity(polarity)));
        let chosen = compress(&set, &options);
        assert_eq!(forced.each_ref().map(Set::polarity), POLARITIES);
        for result in forced.iter().chain([&chosen]) {
            assert_eq!(table(result), table(&set), "{options:?} on {set:?}");
            assert_eq!(result.is_sharing(), set.is_sharing());
            assert!(
                result.polarity() != set.polarity() || result.string_count() <= set.string_count()
            );
        }
        if METHODS[round % 4] != Method::Fast {
            assert_eq!(Some(chosen.string_count()), forced.iter().map(Set::string_count).min());
        }
    }
}

#[test]
fn dont_cares_may_join_and_no_member_leaves() {
    let mut random = Rng::with_seed(2);
    let (mut with_them, mut without) = (0, 0);
    for round in 0..300 {
        let [set, dont_care] = [(); 2].map(|()| random_set(&mut random, round % 7));
        let plain = with(METHODS[round % 4]).with_polarity(POLARITIES[random.usize(..2)]);
        let result = compress(&set, &plain.clone().with_dont_care(dont_care.clone()));
        for ((was, may), is) in table(&set).into_iter().zip(table(&dont_care)).zip(table(&result)) {
            assert!(is == was || is && may, "{set:?} with {dont_care:?} gave {result:?}");
        }
        with_them += result.string_count();
        without += compress(&set, &plain).string_count();
    }
    assert!(with_them < without * 9 / 10, "{with_them} against {without}");
}

#[test]
fn the_zero_string_is_free_in_a_sharing_set() {
    let set = Set::from_strs(3, ["100", "010", "110"]).unwrap();
    let positive = CompressOptions::default().with_polarity(Polarity::Positive);
    assert_eq!(compress(&set, &positive).to_string(), "{1*0, *10}");
    assert_eq!(compress(&set.into_sharing(), &positive).to_string(), "{**0}");
    for method in METHODS {
        assert_eq!(compress(&workload(4095), &with(method)).to_string(), "not {}");
    }
}

#[test]
fn a_huge_complement_is_not_built() {
    for set in [some_pair(65), some_pair(65).into_sharing().complement()] {
        for method in METHODS {
            let mut budget = Budget::default();
            let result = set.compress(&with(method), &mut budget).unwrap();
            assert_eq!(result.to_string(), set.to_string());
            assert!(budget.spent() < 1_000_000, "{method:?} took {}", budget.spent());

            let forced = with(method).with_polarity(set.polarity().opposite());
            assert!(matches!(set.compress(&forced, &mut budget), Err(Error::Budget { .. })));
        }
    }
}

#[test]
fn a_short_complement_is_found_at_any_width() {
    let all_but = |width: usize| {
        let string = |at| {
            (0..width).map(|position| if position == at { '0' } else { '*' }).collect::<String>()
        };
        Set::from_strs(width, (0..width).map(string)).unwrap()
    };
    for width in [64, 65, 1000] {
        let result = compress(&all_but(width), &CompressOptions::default());
        let ones = Pattern::from_ones(width, &Positions::below(width)).unwrap();
        assert_eq!(result.to_string(), format!("not {{{ones}}}"));
    }
}

#[test]
fn a_small_budget_gives_an_equal_set_and_no_error() {
    let set = workload(2457);
    let expected = table(&set);
    for steps in [0, 50_000, 200_000, 2_000_000] {
        let result = set.compress(&with(Method::Best), &mut Budget::new(steps)).unwrap();
        assert_eq!(table(&result), expected);
    }
}

#[test]
fn bad_options_are_refused() {
    let refusal = |options| workload(5).compress(&options, &mut Budget::default()).unwrap_err();
    assert!(matches!(refusal(with(Method::Paper).with_k(0)), Error::KOutOfRange { k: 0, .. }));
    assert!(matches!(refusal(with(Method::Fast).with_k(13)), Error::KOutOfRange { k: 13, .. }));
    let narrow = with(Method::Fast).with_dont_care(Set::empty(11).unwrap());
    assert!(matches!(refusal(narrow), Error::WidthMismatch { expected: 12, found: 11, .. }));
}

#[test]
fn random_sets_come_out_as_in_table_2_or_smaller() {
    for (groups, printed) in
        [(2048, [1397, 1379]), (2867, [1846, 860]), (3685, [1913, 300]), (4095, [3285, 1])]
    {
        let set = workload(groups);
        for (polarity, printed) in POLARITIES.into_iter().zip(printed) {
            let strings =
                compress(&set, &with(Method::Paper).with_polarity(polarity)).string_count();
            assert!(10 * strings <= 11 * printed, "{groups} groups, {polarity}: {strings}");
        }
        assert!(compress(&set, &CompressOptions::default()).string_count() <= printed[1]);
    }
}
