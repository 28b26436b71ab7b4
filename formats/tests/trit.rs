//! `.trit` files against the sets that they were written from, whole and damaged.

use fastrand::Rng;
use tritset_formats::trit::{self, TritError, TritFile};
use tritset_set::{Polarity, Query, Set};
use tritset_trie::{Budget, Error, MAX_WIDTH, Pattern, Trit};

const SMALL: &[u8] = include_bytes!("golden/small.trit");
const BRANCHING: &[u8] = include_bytes!("golden/branching.trit");

fn pattern(rng: &mut Rng, width: usize, stars: f64) -> Pattern {
    let trit = |_| if rng.f64() < stars { Trit::Star } else { rng.bool().into() };
    Pattern::from_trits((0..width).map(trit)).unwrap()
}

/// `near` with about `changes` symbols drawn afresh.
fn vary(rng: &mut Rng, near: &Pattern, changes: usize) -> Pattern {
    let symbols = [Trit::Zero, Trit::One, Trit::Star];
    let vary =
        |trit| if rng.usize(..near.width()) < changes { symbols[rng.usize(..3)] } else { trit };
    Pattern::from_trits(near.trits().map(vary)).unwrap()
}

fn bytes_of(set: &Set, names: Option<&[String]>) -> Vec<u8> {
    let mut bytes = Vec::new();
    trit::write(set, names, &mut bytes).unwrap();
    bytes
}

fn assert_same(a: &Set, b: &Set) {
    assert_eq!(
        (a.width(), a.polarity(), a.is_sharing()),
        (b.width(), b.polarity(), b.is_sharing())
    );
    assert!(a.strings().eq(b.strings()));
}

fn answers_of_set(set: &Set, query: &Pattern) -> [bool; 4] {
    let member = set.contains(query, &mut Budget::default());
    [member, set.any_matches(query), set.any_subsumes(query), set.any_subsumed_by(query)]
        .map(Result::unwrap)
}

fn answers(file: &TritFile<&[u8]>, query: &Pattern) -> [Result<bool, TritError>; 4] {
    let member = file.contains(query, &mut Budget::default());
    [member, file.any_matches(query), file.any_subsumes(query), file.any_subsumed_by(query)]
}

fn small() -> (Set, Option<Vec<String>>) {
    let strings = ["11***", "1*1*0"].map(|text| text.parse().unwrap());
    let set = Set::from_patterns(5, Polarity::Negative, strings).unwrap().into_sharing();
    (set, Some(["A", "B", "C", "D", "é"].map(String::from).into()))
}

/// All 243 choices of five symbols, each symbol followed by a run that is the same in all.
fn branching() -> (Set, Option<Vec<String>>) {
    let string = |number: usize| {
        let symbol = |place| ["0", "1", "*"][number / 3_usize.pow(place) % 3];
        (0..5).flat_map(|place| [symbol(place), "01*10*11*00*1"]).collect::<String>()
    };
    (Set::from_strs(70, (0..243).map(string)).unwrap(), None)
}

fn set_u32(bytes: &mut [u8], offset: usize, value: u32) {
    bytes[offset..offset + 4].copy_from_slice(&value.to_le_bytes());
}

/// Gives the header the checksum of its changed fields.
fn seal(bytes: &mut [u8]) {
    set_u32(bytes, 60, crc32fast::hash(&bytes[..60]));
}

/// The message for `file` after `change`, with the checksums made right for a root at `root`.
fn forged(file: &[u8], root: std::ops::Range<usize>, change: impl Fn(&mut [u8])) -> String {
    let mut bytes = file.to_vec();
    change(&mut bytes);
    let checksum = crc32fast::hash(&bytes[root]);
    set_u32(&mut bytes, 56, checksum);
    seal(&mut bytes);
    trit::verify(&bytes).unwrap_err().to_string()
}

#[test]
fn a_file_holds_its_set_and_answers_as_it_does() {
    let mut rng = Rng::with_seed(1);
    for width in [0, 1, 3, 4, 9, 12, 63, 64, 65, 130, 700] {
        for (size, changes) in [(0, 0), (1, 0), (30, width), (1500, width), (1500, 5)] {
            let base = pattern(&mut rng, width, 0.2);
            let strings: Vec<_> = (0..size).map(|_| vary(&mut rng, &base, changes)).collect();
            for polarity in [Polarity::Positive, Polarity::Negative] {
                let set = Set::from_patterns(width, polarity, strings.clone()).unwrap();
                let set = if rng.bool() { set.into_sharing() } else { set };
                let names: Option<Vec<_>> =
                    rng.bool().then(|| (0..width).map(|i| format!("ü {i}\n")).collect());
                let bytes = bytes_of(&set, names.as_deref());
                let (read, read_names) = trit::read(&bytes).unwrap();
                assert_same(&read, &set);
                assert_eq!(read_names, names);

                let file = TritFile::from_bytes(&*bytes).unwrap();
                assert_eq!(file.string_count(), set.string_count() as u64);
                let zero = "0".repeat(width).parse().unwrap();
                for near in strings.iter().take(25).chain([&base, &zero]) {
                    for query in [near.clone(), vary(&mut rng, near, 2)] {
                        let found = answers(&file, &query).map(Result::unwrap);
                        assert_eq!(found, answers_of_set(&set, &query), "{query}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_member_may_need_several_strings_and_never_includes_the_empty_group() {
    let bytes = bytes_of(&Set::from_strs(3, ["0*0", "01*", "001"]).unwrap(), None);
    let file = TritFile::from_bytes(bytes).unwrap();
    let patterns = ["0**", "0*1", "**1"].map(|text| text.parse().unwrap());
    let ask = |file: &TritFile<_>, query| file.query_all(query, &patterns, &Budget::default());
    assert_eq!(ask(&file, Query::Member).unwrap(), [true, true, false]);
    assert_eq!(ask(&file, Query::Match).unwrap(), [true; 3]);
    assert_eq!(ask(&file, Query::Subsumed).unwrap(), [false; 3]);
    assert_eq!(ask(&file.into_sharing(), Query::Member).unwrap(), [false, true, false]);
}

#[test]
fn a_large_batch_keeps_its_order() {
    let (mut rng, set) = (Rng::with_seed(2), branching().0);
    let patterns: Vec<_> = set.strings().map(|string| vary(&mut rng, &string, 2)).collect();
    let (file, budget) = (TritFile::from_bytes(BRANCHING).unwrap(), Budget::default());
    let expected = set.query_all(Query::Match, &patterns, &budget).unwrap();
    assert!(expected.contains(&true) && expected.contains(&false));
    assert_eq!(file.query_all(Query::Match, &patterns, &budget).unwrap(), expected);
}

#[test]
fn a_batch_has_the_same_answers_in_place_and_after_loading() {
    let mut rng = Rng::with_seed(3);
    let mut string = || format!("{:018b}", rng.u32(..1 << 18));
    let set = Set::from_strs(18, (0..60_000).map(|_| string())).unwrap();
    let patterns: Vec<_> = (0..4000).map(|_| string().parse().unwrap()).collect();
    let (file, budget) = (TritFile::from_bytes(bytes_of(&set, None)).unwrap(), Budget::default());
    for batch in [&patterns[..1000], &patterns] {
        let expected = set.query_all(Query::Member, batch, &budget).unwrap();
        assert_eq!(file.query_all(Query::Member, batch, &budget).unwrap(), expected);
    }
}

#[test]
fn a_deep_trie_of_the_greatest_width_needs_no_deep_stack() {
    // Half of each string is zeros, so that it is written under nodes.
    let half = MAX_WIDTH / 2;
    let string = move |ones: usize| "0".repeat(half) + &"*".repeat(half - ones) + &"1".repeat(ones);
    let set = Set::from_strs(MAX_WIDTH, (1..300).map(string)).unwrap();
    let run = move || {
        let bytes = bytes_of(&set, None);
        assert_same(&trit::read(&bytes).unwrap().0, &set);
        let file = TritFile::from_bytes(bytes).unwrap();
        assert!(file.any_subsumes(&string(1).parse().unwrap()).unwrap());
        assert!(!file.any_subsumes(&string(0).parse().unwrap()).unwrap());
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn version_1_is_read_and_written_as_the_golden_files_have_it() {
    for (golden, (set, names)) in [(SMALL, small()), (BRANCHING, branching())] {
        let (read, read_names) = trit::read(golden).unwrap();
        assert_same(&read, &set);
        assert_eq!(read_names, names);
        assert!(bytes_of(&set, names.as_deref()) == golden);
    }
}

#[test]
fn an_open_file_outlives_its_replacement() {
    let folder = tempfile::tempdir().unwrap();
    let [path, next] = ["set.trit", "next.trit"].map(|name| folder.path().join(name));
    std::fs::write(&path, BRANCHING).unwrap();
    std::fs::write(&next, []).unwrap();
    let file = TritFile::open(&path).unwrap();
    std::fs::rename(&next, &path).unwrap();
    assert_same(&file.to_set().unwrap(), &branching().0);
    assert!(matches!(TritFile::open(&path), Err(TritError::Truncated { found: 0, .. })));
    assert!(matches!(TritFile::open(&next), Err(TritError::Io(_))));
    assert!(TritFile::open(folder.path()).unwrap_err().to_string().contains("regular file"));
}

#[test]
fn a_file_that_is_cut_anywhere_is_truncated() {
    for golden in [SMALL, BRANCHING] {
        for len in 1..golden.len() {
            assert!(trit::is_trit(&golden[..len]));
            let error = TritFile::from_bytes(&golden[..len]).unwrap_err();
            assert!(matches!(error, TritError::Truncated { .. }), "{len}: {error}");
        }
    }
}

#[test]
fn a_flipped_bit_is_damage_and_never_changes_an_answer() {
    let mut rng = Rng::with_seed(3);
    let (mut answered, mut refused) = (0, 0);
    for (golden, (set, _)) in [(SMALL, small()), (BRANCHING, branching())] {
        let strings: Vec<Pattern> = set.strings().collect();
        for bit in 0..8 * golden.len() {
            let mut bytes = golden.to_vec();
            bytes[bit / 8] ^= 1 << (bit % 8);
            match trit::read(&bytes) {
                Err(TritError::Damaged { offset, .. }) => {
                    assert!((offset..offset + 1024).contains(&(bit as u64 / 8)), "bit {bit}");
                }
                other => panic!("bit {bit}: {other:?}"),
            }
            let Ok(file) = TritFile::from_bytes(&*bytes) else { continue };
            let query = vary(&mut rng, &strings[bit % strings.len()], 1);
            for (answer, right) in answers(&file, &query).iter().zip(answers_of_set(&set, &query)) {
                assert!(answer.as_ref().map_or(true, |&answer| answer == right), "bit {bit}");
                *if answer.is_ok() { &mut answered } else { &mut refused } += 1;
            }
        }
    }
    assert!(answered > refused && refused > 0, "a query reads only a part of the file");
}

#[test]
fn each_kind_of_bad_file_has_its_own_error() {
    let message = |bytes: &[u8]| trit::verify(bytes).unwrap_err().to_string();
    for text in [&b"0101\n"[..], b"# TRIT\r\n", b".width 4\n"] {
        assert!(!trit::is_trit(text) && message(text).contains("not a .trit file"));
    }
    assert!(message(&[SMALL, b"\n"].concat()).contains("extra bytes"));
    assert!(message(&[&SMALL[..5], &SMALL[6..]].concat()).contains("wrong signature"));

    let mut newer = SMALL.to_vec();
    set_u32(&mut newer, 8, 3);
    assert!(message(&newer).contains("damaged"));
    seal(&mut newer);
    assert!(matches!(trit::verify(&newer), Err(TritError::Newer { version: 3, .. })));

    let mut wide = SMALL.to_vec();
    set_u32(&mut wide, 16, MAX_WIDTH as u32 + 1);
    seal(&mut wide);
    assert!(trit::verify(&wide).unwrap_err().is_limit());
}

#[test]
fn right_checksums_do_not_excuse_a_broken_rule() {
    let small = |offset: usize, byte| forged(SMALL, 64..68, |bytes| bytes[offset] = byte);
    let root = |offset: usize, byte| forged(BRANCHING, 64..146, |bytes| bytes[offset] = byte);
    let bypass_nodes = |bytes: &mut [u8]| bytes[48..56].fill(0xff);
    let cases = [
        (small(8, 0), "version 0"),
        (small(12, 15), "unknown flag"),
        (small(12, 3), "names that its flags deny"),
        (small(16, 6), "fewer names"),
        (small(45, 1), "truncated"),
        (small(47, 0x80), "impossible length"),
        (small(48, 0), "node past the last"),
        (small(64, 0x2f), "no symbol"),
        (small(65, 0xfe), "no symbol"),
        (small(64, 0xff), "out of order"),
        (root(64, 70), "impossible position"),
        (root(64, 13), "disagrees with its strings"),
        (root(68, 80), "does not divide"),
        (root(76, 9), "node past the last"),
        (root(128, 0x7f), "disagrees with its strings"),
        (forged(BRANCHING, 392..BRANCHING.len(), bypass_nodes), "no link"),
    ];
    for (message, expected) in cases {
        assert!(message.contains(expected), "{message}, not {expected}");
    }
}

#[test]
fn wrong_arguments_are_refused() {
    let mut out = Vec::new();
    let error = trit::write(&small().0, Some(&["A".to_owned()]), &mut out).unwrap_err();
    assert_eq!((error.kind(), out.len()), (std::io::ErrorKind::InvalidInput, 0));
    for answer in answers(&TritFile::from_bytes(SMALL).unwrap(), &"00".parse().unwrap()) {
        assert!(matches!(answer, Err(TritError::Set(Error::WidthMismatch { .. }))));
    }
}
