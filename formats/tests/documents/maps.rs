//! Maps as text and as `.trit`, whole and damaged.

use fastrand::Rng;
use tritset_formats::map::{MapDocument, MapFile};
use tritset_formats::{Error, ErrorKind, Format};
use tritset_set::map::Map;
use tritset_trie::{Budget, Pattern, Trit};

const SMALL: &[u8] = include_bytes!("../golden/map-small.trit");
const BRANCHING: &[u8] = include_bytes!("../golden/map-branching.trit");

fn parse(bytes: impl AsRef<[u8]>) -> Result<MapDocument, Error> {
    MapDocument::parse("f", bytes.as_ref(), &mut Budget::default())
}

fn written(document: &MapDocument, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    document.write(format, &mut bytes).unwrap();
    bytes
}

fn as_text(document: &MapDocument) -> String {
    String::from_utf8(written(document, Format::Text)).unwrap()
}

fn entries(map: &Map<String>) -> Vec<(i32, String)> {
    map.iter().map(|entry| (entry.priority(), entry.to_string())).collect()
}

/// A string with stars from some position on, in each half.
fn prefixes(rng: &mut Rng, width: usize) -> Pattern {
    let lengths = [(); 2].map(|()| rng.usize(..=width / 2 + 1));
    let trit = |position: usize| match position / 2 < lengths[position % 2] {
        true => Trit::from(rng.bool()),
        false => Trit::Star,
    };
    Pattern::from_trits((0..width).map(trit)).unwrap()
}

fn key_in(rng: &mut Rng, string: &Pattern) -> Pattern {
    let fill = |trit| if trit == Trit::Star { rng.bool().into() } else { trit };
    Pattern::from_trits(string.trits().map(fill)).unwrap()
}

fn small() -> MapDocument {
    let lines = [(-1, "11**", "deny"), (7, "1***", "allow é"), (7, "***0", "deny")];
    let lines =
        lines.map(|(priority, string, value)| (priority, string.parse().unwrap(), value.into()));
    MapDocument::with_names(Map::from_prioritised(4, lines).unwrap(), ["a", "b", "c", "d"]).unwrap()
}

/// Two words wide, with a node under a node.
fn branching() -> MapDocument {
    let line = |number: u128| {
        let (value, mask) = match number {
            ..100 => (number << 58, 0xFFFF << 54),
            100..134 => (0xFF << 58 | number, 0xFFFF << 54 | 0xFF),
            _ => (number << 20, 0xFF << 20),
        };
        (Pattern::from_masked(70, value, mask).unwrap(), format!("v{}", number % 7))
    };
    MapDocument::new(Map::from_entries(70, (0..140).map(line)).unwrap()).unwrap()
}

#[test]
fn text_is_read_as_people_save_it() {
    let plain = ".width 4\n.names a b c d\n.values\n11** deny\n1*** allow  all\n11** #f00\n";
    let utf16: Vec<u8> = plain.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let loose = "\u{FEFF}# rules\r\n .VALUES # here\r\n.names a, b, c, d\r\n\r\n\
                 1_1-x\tdeny \r\n# next\r\n1∗∗∗\u{A0}allow  all\r\n11XX #f00";
    for bytes in [plain.as_bytes(), &utf16, loose.as_bytes()] {
        let document = parse(bytes).unwrap();
        assert_eq!((as_text(&document).as_str(), document.warnings()), (plain, &[][..]));
    }
    for text in [".width 0\n.values\n_ all\n", ".width 3\n.values\n"] {
        assert_eq!(as_text(&parse(text).unwrap()), text);
    }
}

#[test]
fn bad_text_is_refused_with_its_place_and_cause() {
    for (text, place, part) in [
        (".values\n11** deny\n1***\n", "3:5", "has no value"),
        (".values\n11** deny\n1** allow\n", "3:1", "3 positions, but the first string has 4"),
        (".width 4\n.values\n11 ** deny\n", "3:1", "ends at the first blank"),
        (".values\n11**,deny\n", "2:5", "then a blank"),
        (".values\n11 a\u{1B}[2J\n", "2:4", "control character"),
        (".values\n.negative\n", "2:1", "no directive of a map"),
        (".values\n1 a\n.values\n", "3:1", "given twice"),
        (".values\n1 a\n.width 2\n", "3:8", "this says 2"),
        (".names a b\n.values\n1 a\n", "1:8", "found 2 names"),
        (".names a a\n.values\n11 a\n", "1:10", "used twice"),
        (".values\n", "1:8", "an empty map needs"),
        (".width 2\n11\n", "2:1", "holds no map"),
        (".i 2\n.o 1\n11 1\n", "1:1", "holds no map"),
        ("", "1:1", "holds no map"),
    ] {
        let message = parse(text).expect_err(text).to_string();
        assert!(
            message.starts_with(&format!("f:{place}: ")) && message.contains(part),
            "{message}"
        );
    }
    assert!(parse(format!(".values\n{} a", "1".repeat(65_537))).unwrap_err().is_limit());
}

#[test]
fn doubtful_text_is_read_with_a_warning() {
    for (text, start, value) in [
        (".values\n11 deny # old\n", "f:2:9: this #", "deny # old"),
        (".values\n11 0* deny\n10 11 allow\n", "f:2:1: every value", "0* deny"),
    ] {
        let document = parse(text).unwrap();
        assert!(matches!(document.warnings(), [one] if one.starts_with(start)), "{document:?}");
        assert_eq!(document.map().iter().next().unwrap().value(), value);
    }
}

#[test]
fn a_value_that_would_not_come_back_is_refused() {
    for value in ["", " a", "a\n11 b"] {
        let error = MapDocument::new(Map::from_strs(2, [("1*", value.to_owned())]).unwrap());
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Operand);
    }
}

#[test]
fn the_golden_files_are_read_and_written_byte_for_byte() {
    for (document, golden) in [(small(), SMALL), (branching(), BRANCHING)] {
        let read = parse(golden).unwrap();
        assert_eq!(
            (entries(read.map()), read.names()),
            (entries(document.map()), document.names())
        );
        assert!(written(&document, Format::Trit) == golden);
    }
}

#[test]
fn a_file_answers_as_its_map_does() {
    let mut rng = Rng::with_seed(1);
    for (width, count) in [(0, 2), (5, 0), (12, 500), (64, 300), (104, 2000), (700, 100)] {
        let mut map = Map::new(width).unwrap();
        for number in 0..count {
            map.insert(rng.i32(-50..50), &prefixes(&mut rng, width), format!("v {number}"))
                .unwrap();
        }
        let document = MapDocument::new(map).unwrap();
        let (map, bytes) = (document.map(), written(&document, Format::Trit));
        let file = MapFile::from_bytes(&bytes).unwrap();
        assert_eq!(entries(file.to_document().unwrap().map()), entries(map));

        let mut keys: Vec<_> =
            map.iter().take(300).map(|entry| key_in(&mut rng, &entry.pattern())).collect();
        keys.extend((0..10).map(|_| prefixes(&mut rng, width)));
        for (key, answer) in keys.iter().zip(file.lookup_batch(&keys).unwrap()) {
            assert_eq!(answer.as_ref(), map.lookup(key).unwrap());
            let all = map.all_matches(key).unwrap().map(|entry| entry.value());
            assert!(file.all_matches(key).unwrap().iter().eq(all));
        }
    }
}

#[test]
fn damage_anywhere_fails_verification_and_changes_no_answer() {
    let (mut rng, document) = (Rng::with_seed(2), branching());
    let map = document.map();
    let keys: Vec<_> = map.iter().map(|entry| key_in(&mut rng, &entry.pattern())).collect();
    let (mut answered, mut refused) = (0, 0);
    for offset in 0..BRANCHING.len() {
        assert!(MapFile::from_bytes(&BRANCHING[..offset]).is_err());
        let mut bytes = BRANCHING.to_vec();
        bytes[offset] ^= 1 << rng.u8(..8);
        let Ok(file) = MapFile::from_bytes(bytes) else { continue };
        assert!(file.verify().unwrap_err().message().contains("damaged"));
        let key = rng.choice(&keys).unwrap();
        match file.lookup(key) {
            Ok(answer) => {
                assert_eq!(answer.as_ref(), map.lookup(key).unwrap());
                answered += 1;
            }
            Err(_) => refused += 1,
        }
    }
    assert!(answered > refused && refused > 0, "{answered} answered, {refused} refused");
}

#[test]
fn a_whole_block_in_the_wrong_place_is_damage() {
    let mut bytes = BRANCHING.to_vec();
    bytes.copy_within(64 + 256..64 + 512, 64);
    let error = MapFile::from_bytes(bytes).unwrap().lookup(&Pattern::all_stars(70).unwrap());
    assert!(error.unwrap_err().message().contains("block at byte 64 fails its checksum"));
}

#[test]
fn a_file_that_is_cut_short_while_open_gives_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("map.trit");
    branching().save(&path).unwrap();
    let file = MapFile::open(&path).unwrap();
    std::fs::File::options().write(true).open(&path).unwrap().set_len(100).unwrap();
    let error = file.lookup_batch(&[Pattern::all_stars(70).unwrap()]).unwrap_err();
    assert!(error.message().contains("truncated"), "{error}");
}
