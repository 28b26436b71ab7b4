//! What is written reads back as the same set, and no text makes a reader panic.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tritset_formats::{Document, Format, ReadOptions};
use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Pattern, Trit};

use crate::support::{parse, read, written};

const FORMATS: [Format; 4] = [Format::Text, Format::Pla, Format::Dimacs, Format::Trit];

/// Distinct names, of the characters that mean something in one format or another.
fn awkward_names(count: usize, seed: u64) -> Vec<String> {
    let alphabet: Vec<char> = "aX10-#|_.,\"\\%{é∗".chars().collect();
    let (mut random, mut names) = (fastrand::Rng::with_seed(seed), Vec::new());
    while names.len() < count {
        let length = random.usize(1..5);
        let name: String = (0..length).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
        if name != "#" && !name.ends_with(',') && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// Sets on both sides of each word boundary, few enough in strings to have a small complement.
fn documents() -> impl Strategy<Value = Document> {
    let widths = prop::sample::select(vec![0, 1, 2, 3, 7, 8, 9, 63, 64, 65, 127, 128, 129]);
    widths.prop_flat_map(|width: usize| {
        let trit = prop::sample::select(vec![Trit::Zero, Trit::One, Trit::Star]);
        let patterns = vec(vec(trit, width), 0..=if width < 10 { 100 } else { 2 });
        let names = prop::option::of(any::<u64>().prop_map(move |seed| awkward_names(width, seed)));
        (patterns, any::<[bool; 2]>(), names).prop_map(
            move |(patterns, [negative, sharing], names)| {
                let polarity = if negative { Polarity::Negative } else { Polarity::Positive };
                let patterns =
                    patterns.into_iter().map(|trits| Pattern::from_trits(trits).unwrap());
                let set = Set::from_patterns(width, polarity, patterns).unwrap();
                let set = if sharing { set.into_sharing() } else { set };
                match names {
                    Some(names) => Document::with_names(set, names).unwrap(),
                    None => Document::new(set),
                }
            },
        )
    })
}

proptest! {
    #![proptest_config(Config { cases: 128, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() })]

    #[test]
    fn members_names_and_the_sharing_flag_survive_every_format(document in documents()) {
        for format in FORMATS {
            let back = read(written(&document, format));
            let (set, back_set) = (document.set(), back.set());
            prop_assert!(back_set.equals(set, &mut Budget::default()).unwrap(), "{format}");
            prop_assert_eq!((back.names(), back_set.is_sharing()), (document.names(), set.is_sharing()));
            prop_assert_eq!(back_set.polarity(), format.polarity().unwrap_or(set.polarity()));
            if format.polarity().is_none() {
                prop_assert!(back_set.strings().eq(set.strings()));
            }
        }
    }

    #[test]
    fn a_tool_that_skips_comments_sees_the_same_members(document in documents()) {
        for (format, comment) in [(Format::Pla, '#'), (Format::Dimacs, 'c')] {
            let text = String::from_utf8(written(&document, format)).unwrap();
            let bare: Vec<&str> = text.lines().filter(|line| !line.starts_with(comment)).collect();
            let seen = read(bare.join("\n")).into_set();
            prop_assert!(!seen.is_sharing() && seen.equals(document.set(), &mut Budget::default()).unwrap());
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_place(
        document in documents(),
        edits in vec((any::<prop::sample::Index>(), prop::sample::select(b"01-*2~ \n#.{},|cp%\xE9\0".to_vec())), 1..4),
    ) {
        for format in &FORMATS[..3] {
            let mut bytes = written(&document, *format);
            edits.iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = *byte);
            match parse(&bytes, &ReadOptions::new()) {
                Ok(read_anyway) => prop_assert!(read(written(&read_anyway, Format::Text)).set().strings().eq(read_anyway.set().strings())),
                Err(error) => prop_assert!(error.line().is_some() && error.to_string().starts_with("f:")),
            }
        }
    }
}
