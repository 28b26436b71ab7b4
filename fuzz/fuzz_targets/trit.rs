//! No bytes make the `.trit` reader panic or loop, and a file that verifies answers as its set does.
//!
//! Random bytes hardly pass a checksum. So an input is also taken as the recipe for a whole file,
//! some changes to its bytes, and whether to repair the checksums afterwards.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use tritset_formats::trit::{self, TritFile};
use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Pattern, Trit};

fuzz_target!(|data: &[u8]| {
    check(data, None, 0);
    let _ = follow_recipe(Unstructured::new(data));
});

fn follow_recipe(mut recipe: Unstructured) -> Result<()> {
    let seed = recipe.arbitrary::<u16>()?.into();
    let mut rng = fastrand::Rng::with_seed(seed);
    // The widest strings with the fewest changes are written as version 2.
    let (width, size) = (recipe.int_in_range(0..=250)?, recipe.int_in_range(0..=250)?);
    let background = *recipe.choose(&[Trit::Zero, Trit::One, Trit::Star])?;
    let (base, changes) = (vec![background; width], recipe.arbitrary::<u8>()? >> (seed % 6));
    let strings = (0..size).map(|_| vary(&mut rng, &base, changes));
    let polarity = *recipe.choose(&[Polarity::Positive, Polarity::Negative])?;
    let set = Set::from_patterns(width, polarity, strings).unwrap();
    let names = recipe.arbitrary::<bool>()?.then(|| vec!["é".to_owned(); width]);
    let mut bytes = Vec::new();
    trit::write(&set, names.as_deref(), &mut bytes).unwrap();
    let whole = bytes.clone();

    let repair = recipe.arbitrary()?;
    while recipe.len() >= 3 {
        let at = usize::from(recipe.arbitrary::<u16>()?) % bytes.len();
        bytes[at] = recipe.arbitrary()?;
    }
    if repair {
        repair_checksums(&mut bytes);
        check(&bytes, None, seed);
    } else {
        assert_eq!(trit::verify(&bytes).is_ok(), bytes == whole);
        check(&bytes, Some(set), seed);
    }
    Ok(())
}

/// Queries a file. Each answer must be that of `original`, or else of the file's own set.
fn check(bytes: &[u8], original: Option<Set>, seed: u64) {
    let Ok(file) = TritFile::from_bytes(bytes) else { return };
    let loaded = file.to_set().ok();
    let whole = loaded.is_some();
    let set = original.or(loaded);
    let mut bases = vec![vec![Trit::Zero; file.width()], vec![Trit::Star; file.width()]];
    bases.extend(set.iter().flat_map(Set::strings).step_by(40).map(|near| near.trits().collect()));
    let mut rng = fastrand::Rng::with_seed(seed);
    for base in bases {
        let query = vary(&mut rng, &base, 4);
        let answers = [
            file.any_matches(&query),
            file.any_subsumes(&query),
            file.any_subsumed_by(&query),
            file.contains(&query, &mut Budget::new(100_000)),
        ];
        let Some(set) = &set else { continue };
        let expected = [
            set.any_matches(&query),
            set.any_subsumes(&query),
            set.any_subsumed_by(&query),
            set.contains(&query, &mut Budget::new(100_000)),
        ];
        for pair in answers.into_iter().zip(expected) {
            match pair {
                (Ok(answer), Ok(expected)) => assert_eq!(answer, expected),
                (Err(error), _) => assert!(!whole || error.is_limit(), "{error}"),
                (Ok(_), Err(_)) => {}
            }
        }
    }
}

/// `base` with `changes` of every 256 symbols drawn afresh.
fn vary(rng: &mut fastrand::Rng, base: &[Trit], changes: u8) -> Pattern {
    let symbols = [Trit::Zero, Trit::One, Trit::Star];
    let vary = |&trit| if rng.u8(..) < changes { symbols[rng.usize(..3)] } else { trit };
    Pattern::from_trits(base.iter().map(vary)).unwrap()
}

/// Works from the specification alone, as far as the damage lets it.
fn repair_checksums(bytes: &mut [u8]) {
    if number(bytes, 8) == 2 {
        return repair_sparse(bytes);
    }
    let row = number(bytes, 16).div_ceil(4).max(1);
    let rows = 64 + number(bytes, 32) * (64 + row);
    repair_link(bytes, 40, row, rows, &mut 100);
    let names = rows.saturating_add(number(bytes, 40) * row);
    seal(bytes, 20, names, number(bytes, 24));
    seal(bytes, 60, 0, 60);
}

/// The same for version 2: the blocks, the directory, the labels and the header.
fn repair_sparse(bytes: &mut [u8]) {
    let rows = 64 + 8 * number(bytes, 48);
    let mut block = rows;
    for record in (64..rows.min(bytes.len() - 7)).step_by(8) {
        seal(bytes, record + 4, block, number(bytes, record));
        block += number(bytes, record);
    }
    seal(bytes, 52, 64, rows - 64);
    seal(bytes, 56, rows + number(bytes, 32), number(bytes, 40));
    seal(bytes, 60, 0, 60);
}

/// Repairs the link at `link`, whose rows of `row` bytes start at `rows`.
fn repair_link(bytes: &mut [u8], link: usize, row: usize, mut rows: usize, fuel: &mut usize) {
    let size = |bytes: &[u8], link| number(bytes, link) * row;
    let node = 64 + number(bytes, link + 8) * (64 + row);
    if node.saturating_add(64) > bytes.len() || *fuel == 0 {
        return seal(bytes, link + 16, rows, size(bytes, link));
    }
    *fuel -= 1;
    for child in [node + 4, node + 24, node + 44] {
        repair_link(bytes, child, row, rows, fuel);
        rows = rows.saturating_add(size(bytes, child));
    }
    seal(bytes, link + 16, node, 64 + row);
}

fn number(bytes: &[u8], at: usize) -> usize {
    u32::from_le_bytes(*bytes[at..].first_chunk().unwrap()) as usize
}

/// Puts at `at` the checksum of `len` bytes from `start`, if there are such bytes.
fn seal(bytes: &mut [u8], at: usize, start: usize, len: usize) {
    if let Some(checksum) = bytes.get(start..start.saturating_add(len)).map(crc32fast::hash) {
        bytes[at..at + 4].copy_from_slice(&checksum.to_le_bytes());
    }
}
