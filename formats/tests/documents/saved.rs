//! Files as people save them read as the clean ones do.

use crate::support::as_text;

const CLEAN: [&str; 3] = [
    "# Größen\n.width 3\n.names größe b c\n.negative\n10*\n011\n",
    "Größen\n.i 3\n.o 1\n.ilb größe b c\n.type f\n.p 2\n10- 1\n011 1\n.e\n",
    "c Größen\nc tritset: name 1 größe\np cnf 3 2\n-1 2 0\n1 -2 -3 0\n",
];

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn no_encoding_line_end_or_spacing_changes_the_set_or_its_names() {
    for clean in CLEAN {
        let expected = as_text(clean);
        assert!(expected.contains(".names größe"));
        let layouts = [
            clean.trim_end().to_owned(),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            format!("\n\n{}", clean.replace('\n', " \t\n\n  ")),
            clean.replace(' ', "\t"),
            clean.replace(' ', " \u{A0}"),
        ];
        for text in layouts {
            let marked = format!("\u{FEFF}{text}");
            let latin1 = text.chars().map(|character| character as u8).collect();
            let (little, big) =
                (utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes));
            for bytes in
                [latin1, little, big, utf16(&text, u16::to_le_bytes), marked.into(), text.into()]
            {
                assert_eq!(as_text(&bytes), expected, "{:?}", String::from_utf8_lossy(&bytes));
            }
        }
    }
}
