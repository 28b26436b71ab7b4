//! No bytes make the readers of maps panic or loop. What is read comes back from text and `.trit`
//! alike, and a `.trit` file that verifies answers in place as its map does.
//!
//! Random bytes hardly pass a checksum. So an input is also taken as the recipe for a whole file
//! and some changes to its bytes, after which the checksums are repaired.

#![no_main]

use libfuzzer_sys::fuzz_target;
use tritset::io::Format;
use tritset::map::{MapDocument, MapFile};
use tritset::{Budget, Map, Pattern, Trit};

const HEADER: usize = 64;
const BLOCK: usize = 256;
const SEAL: usize = 4;

fuzz_target!(|data: &[u8]| {
    check(data);
    if let [seed, width, size, changes @ ..] = data {
        let mut bytes = written(&random_map(*seed, *width, *size), Format::Trit);
        for &[low, high, byte] in changes.as_chunks().0 {
            let at = usize::from(u16::from_le_bytes([low, high])) % bytes.len();
            bytes[at] = byte;
        }
        repair_checksums(&mut bytes);
        check(&bytes);
    }
});

fn check(bytes: &[u8]) {
    let file = MapFile::from_bytes(bytes).ok();
    let document = match MapDocument::parse("f", bytes, &mut Budget::default()) {
        Ok(document) => document,
        Err(error) => {
            assert!(error.to_string().starts_with("f:"));
            let Some(file) = file else { return };
            assert!(file.verify().is_err());
            let mut rng = fastrand::Rng::with_seed(0);
            for stars in [0.0, 0.0, 0.0, 0.1, 1.0] {
                let _ = file.all_matches(&random_string(&mut rng, file.width(), stars));
            }
            return drop(file.names());
        }
    };
    let text = written(&document, Format::Text);
    for again in [&text, &written(&document, Format::Trit)] {
        let back = MapDocument::parse("back", again, &mut Budget::default()).unwrap();
        assert_eq!(written(&back, Format::Text), text);
    }
    let Some(file) = file else { return };
    for string in document.map().iter().map(|entry| entry.pattern()) {
        let key = Pattern::from_ones(string.width(), &string.ones()).unwrap();
        let all = document.map().all_matches(&key).unwrap().map(|entry| entry.value());
        assert!(file.all_matches(&key).unwrap().iter().eq(all));
        assert_eq!(file.lookup(&string).unwrap().as_ref(), document.map().lookup(&string).unwrap());
    }
}

fn written(document: &MapDocument, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    document.write(format, &mut bytes).unwrap();
    bytes
}

fn random_string(rng: &mut fastrand::Rng, width: usize, stars: f32) -> Pattern {
    let trit = |_| if rng.f32() < stars { Trit::Star } else { rng.bool().into() };
    Pattern::from_trits((0..width).map(trit)).unwrap()
}

fn random_map(seed: u8, width: u8, size: u8) -> MapDocument {
    let (mut rng, width) = (fastrand::Rng::with_seed(seed.into()), usize::from(width % 140));
    let stars = rng.f32();
    let entry = |number| (random_string(&mut rng, width, stars), format!("é{}", number % 5));
    let map = Map::from_entries(width, (0..size / 2).map(entry)).unwrap();
    MapDocument::with_names(map, (0..width).map(|position| format!("p{position}"))).unwrap()
}

fn repair_checksums(bytes: &mut [u8]) {
    let (header, blocks) = bytes.split_at_mut(HEADER);
    let payloads = blocks.chunks(BLOCK).map(|block| &block[..block.len() - SEAL]);
    let content = crc32fast::hash(&payloads.collect::<Vec<_>>().concat());
    for (number, block) in (0..).zip(blocks.chunks_mut(BLOCK)) {
        let (payload, seal) = block.split_at_mut(block.len() - SEAL);
        let sum = crc32fast::hash(payload).wrapping_add(content).wrapping_add(number);
        seal.copy_from_slice(&sum.to_le_bytes());
    }
    header[20..24].copy_from_slice(&content.to_le_bytes());
    let (fields, checksum) = header.split_at_mut(HEADER - 4);
    checksum.copy_from_slice(&crc32fast::hash(fields).to_le_bytes());
}
