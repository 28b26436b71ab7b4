//! Version 2 of `.trit`: when it is chosen, what it answers, and its bytes.

use fastrand::Rng;
use tritset_formats::trit::{self, TritError, TritFile};
use tritset_formats::{Document, Format, ReadOptions};
use tritset_set::{Polarity, Query, Set};
use tritset_trie::{Budget, Pattern, Trit};

use crate::support::{parse, read, written};

const PROJECTED: &[u8] = include_bytes!("../golden/projected.trit");
const BASKETS: &[u8] = include_bytes!("../golden/baskets.trit");
const TRITS: [Trit; 3] = [Trit::Zero, Trit::One, Trit::Star];

fn projected() -> Document {
    read("c 1 A\nc 2 B\nc 3 é\np cnf 3 2\nc ind 1 3 0\n1 -3 0\n-2 0\n")
}

/// 1,000 members on 300 names, which take two blocks.
fn baskets() -> Document {
    let line = |n: usize| format!("a{} b{} c{}\n", n % 97, n % 100, n % 103);
    let list: String = (0..1000).map(line).collect();
    parse(list, &ReadOptions::new().with_format(Format::Items)).unwrap()
}

fn version(bytes: &[u8]) -> u8 {
    bytes[8]
}

/// `background` with up to `most` of `symbols` written over it.
fn string(rng: &mut Rng, width: usize, background: Trit, symbols: &[Trit], most: usize) -> Pattern {
    let mut trits = vec![background; width];
    for _ in 0..rng.usize(..=most) {
        let reach = *rng.choice(&[4, width]).unwrap();
        trits[rng.usize(..reach)] = *rng.choice(symbols).unwrap();
    }
    Pattern::from_trits(trits).unwrap()
}

#[test]
fn version_2_is_read_and_written_as_the_golden_files_have_it() {
    for (golden, document) in [(PROJECTED, projected()), (BASKETS, baskets())] {
        let back = read(golden);
        assert_eq!(written(&back, Format::Text), written(&document, Format::Text));
        assert_eq!(back.projection(), document.projection());
        assert!(version(golden) == 2 && written(&document, Format::Trit) == golden);
    }
}

#[test]
fn version_1_is_written_wherever_it_holds_the_set_well() {
    let rng = &mut Rng::with_seed(1);
    for (width, size, most, expected) in
        [(64, 3000, 3, 1), (700, 20, 3, 1), (700, 300, 700, 1), (700, 300, 9, 2), (65_536, 1, 9, 2)]
    {
        let strings = (0..size).map(|_| string(rng, width, Trit::Zero, &TRITS, most));
        let set = Set::from_patterns(width, Polarity::Positive, strings).unwrap();
        assert_eq!(version(&written(&set.into(), Format::Trit)), expected, "{width} {size} {most}");
    }
}

#[test]
fn a_sparse_file_answers_as_its_set_does() {
    let (rng, budget) = (&mut Rng::with_seed(2), Budget::default());
    let shapes = [
        (Trit::Zero, &TRITS[1..2]),
        (Trit::Zero, &TRITS),
        (Trit::One, &TRITS[..2]),
        (Trit::Star, &TRITS),
    ];
    for ((background, symbols), polarity) in
        shapes.into_iter().zip([Polarity::Positive, Polarity::Negative].into_iter().cycle())
    {
        let strings: Vec<_> = (0..2500).map(|_| string(rng, 400, background, symbols, 8)).collect();
        let set =
            Set::from_patterns(400, polarity, strings.clone()).unwrap().with_sharing(rng.bool());
        let bytes = written(&set.clone().into(), Format::Trit);
        let file = TritFile::from_bytes(&bytes).unwrap();
        assert_eq!((version(&bytes), file.string_count()), (2, set.string_count() as u64));
        assert_eq!(file.to_set().unwrap().to_string(), set.to_string());

        let ends = [set.strings().next(), set.strings().last()].into_iter().flatten();
        let mut queries: Vec<_> = ends.chain(strings.into_iter().take(40)).collect();
        queries.extend(
            TRITS.repeat(15).into_iter().map(|base| string(rng, 400, base, &TRITS[..2], 3)),
        );
        for query in &queries {
            assert_eq!(file.any_matches(query).ok(), set.any_matches(query).ok(), "{query}");
            assert_eq!(file.any_subsumes(query).ok(), set.any_subsumes(query).ok(), "{query}");
            assert_eq!(
                file.any_subsumed_by(query).ok(),
                set.any_subsumed_by(query).ok(),
                "{query}"
            );
        }
        for batch in [&queries[..5], &queries[..42]] {
            for query in [Query::Member, Query::Meets] {
                let expected = set.query_all(query, batch, &budget).unwrap();
                assert_eq!(file.query_all(query, batch, &budget).unwrap(), expected);
            }
        }
    }
}

#[test]
fn a_cut_or_a_flipped_bit_is_an_error_and_never_another_answer() {
    for (golden, document, stride) in [(PROJECTED, projected(), 1), (BASKETS, baskets(), 61)] {
        let strings: Vec<_> = document.set().strings().collect();
        for bit in (0..8 * golden.len()).step_by(stride) {
            let cut = TritFile::from_bytes(&golden[..bit / 8]);
            assert!(matches!(cut, Err(TritError::Truncated { .. })), "{} bytes", bit / 8);
            let mut bytes = golden.to_vec();
            bytes[bit / 8] ^= 1 << (bit % 8);
            assert!(matches!(trit::verify(&bytes), Err(TritError::Damaged { .. })), "bit {bit}");
            let answer = TritFile::from_bytes(&bytes)
                .and_then(|file| file.any_subsumes(&strings[bit % strings.len()]));
            assert!(!matches!(answer, Ok(false)), "bit {bit}");
        }
    }
}

#[test]
fn right_checksums_do_not_excuse_a_broken_rule() {
    // The directory of `PROJECTED` is at 64, its one block at 72, and its labels at 77.
    let forged = |offset: usize, byte: u8| {
        let mut bytes = PROJECTED.to_vec();
        bytes[offset] = byte;
        for (at, part) in [(68, 72..77), (52, 64..72), (56, 77..bytes.len()), (60, 0..60)] {
            let checksum = crc32fast::hash(&bytes[part]);
            bytes[at..at + 4].copy_from_slice(&checksum.to_le_bytes());
        }
        trit::verify(&bytes).unwrap_err().to_string()
    };
    for (offset, byte, expected) in [
        (12, 2, "holds a map"),
        (12, 3, "unknown kind"),
        (16, 13 + 32, "unknown flag"),
        (16, 13 + 16, "wrong about the stars"),
        (16, 5, "more than its flags announce"),
        (18, 3, "unknown background"),
        (24, 3, "miscounts the strings"),
        (31, 1, "miscounts the strings"),
        (64, 4, "does not divide the rows"),
        (72, 9, "no string of this width"),
        (74, 4, "no string of this width"),
        (72, 0, "out of order"),
        (77, 99, "fewer names"),
        (82, 0xff, "not UTF-8"),
        (84, 2, "projection"),
        (87, 3, "projection"),
    ] {
        let message = forged(offset, byte);
        assert!(message.contains(expected), "byte {offset}: {message}, not {expected}");
    }
}
