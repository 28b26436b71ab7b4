//! Item lists, as people write them and as they are written.

use tritset_formats::{Document, ErrorKind, Format, ReadOptions};
use tritset_set::Set;
use tritset_trie::{Budget, MAX_WIDTH};

use crate::support::{parse, read, written};

fn items() -> ReadOptions {
    ReadOptions::new().with_format(Format::Items)
}

/// The members as sorted lists, such as `a b|c`.
fn lists(document: &Document) -> String {
    let family = document.to_family();
    let lists = family.to_lists(&mut Budget::default()).unwrap();
    lists.iter().map(|list| list.join(" ")).collect::<Vec<_>>().join("|")
}

#[test]
fn every_way_to_part_names_gives_the_same_family() {
    for text in [
        "bread milk\nbread eggs tea\n",
        "bread milk\n{bread, eggs, tea}",
        "\u{feff}bread,milk,\r\n,,\r\nbread,eggs,tea\r\n",
        "bread;milk\rbread;eggs;tea\r",
        "\"bread\",\" milk\",\"\"\nbread\teggs\u{a0}tea\n",
        "# baskets\n####\n\nbread milk milk # twice\nmilk bread\n{ bread eggs tea } # last\n",
        "sep=;\nbread;milk\nbread;eggs;tea\n",
        "```csv\nbread,milk\nbread,eggs,tea\n```\n",
        "{bread, milk}, {bread, eggs, tea},\n",
    ] {
        let document = parse(text, &items()).unwrap();
        assert_eq!(document.names().unwrap(), ["bread", "milk", "eggs", "tea"], "{text:?}");
        assert_eq!(lists(&document), "bread eggs tea|bread milk", "{text:?}");
        assert_eq!(document.warnings(), [""; 0], "{text:?}");
    }
}

#[test]
fn the_empty_member_is_not_the_empty_family() {
    for text in ["", "{}\n", "{}\na\n"] {
        let document = parse(text, &items()).unwrap();
        assert_eq!(document.set().string_count(), text.lines().count());
        assert_eq!(written(&document, Format::Items), text.as_bytes());
    }
    let groups = parse("{}\na\n", &items().with_sharing(true)).unwrap();
    assert_eq!(written(&groups, Format::Items), b"a\n");
}

#[test]
fn any_set_is_written_as_its_members() {
    let model = read("c 1 Base\nc 2 Gui\np cnf 2 1\n1 -2 0\n");
    assert_eq!(written(&model, Format::Items), b"{}\nBase\nBase Gui\n");
    assert_eq!(written(&read("1*0"), Format::Items), b"X1\nX1 X2\n");

    let (endless, mut out) = (Document::new(Set::full(40).unwrap()), Vec::new());
    let error = endless.write(Format::Items, &mut out, &mut Budget::default()).unwrap_err();
    assert_eq!((error.kind(), out.len()), (ErrorKind::Budget, 0));
    assert!(error.message().contains("has 1099511627776"), "{error}");
}

#[test]
fn names_that_look_like_syntax_stay_names() {
    let names =
        ["m[0,1]", "{x}", "a;b", "\"q\"", "12\"", "#tag", "##", ".width", "4", "007", "=1+1"];
    let first_lines = [
        &[".width", "4"][..],
        &["p", "cnf", "2", "1"],
        &[".i", "2"],
        &["[a]"],
        &["sep="],
        &["```"],
    ];
    for names in first_lines.into_iter().chain([&names[..]]) {
        let set = Set::from_strs(names.len(), ["1".repeat(names.len())]).unwrap();
        let bytes = written(&Document::with_names(set, names.to_vec()).unwrap(), Format::Items);
        let back = ReadOptions::new().parse("f.items", &bytes, &mut Budget::default()).unwrap();
        assert_eq!(back.names().unwrap(), names);
        assert_eq!((back.set().string_count(), back.warnings().len()), (1, 0), "{names:?}");
    }
}

#[test]
fn another_format_under_the_extension_is_read_by_its_header() {
    let document = read(".names a b\n1*\n");
    for format in [Format::Text, Format::Pla, Format::Dimacs, Format::Trit] {
        let bytes = written(&document, format);
        let back = ReadOptions::new().parse("old.ITEMS", &bytes, &mut Budget::default()).unwrap();
        assert_eq!((lists(&back).as_str(), back.is_item_list()), ("a|a b", false), "{format}");
    }
}

#[test]
fn what_may_be_meant_otherwise_gets_one_warning() {
    for (text, place, members) in [
        ("tea\nwhole milk,jam\nrye bread,jam", "2:1", "bread jam rye|jam milk whole|tea"),
        ("\"whole milk\",\"rye bread\"\n\"whole  milk\"", "1:1", "rye_bread whole_milk|whole_milk"),
        ("#my baskets\n#more\n", "1:1", "#more|#my baskets"),
        ("[a, b]\n[a]\n", "1:1", "[a b]|[a]"),
        ("", "1:1", ""),
        ("10*1\n", "1:1", "10*1"),
    ] {
        let document = parse(text, &items()).unwrap();
        assert_eq!(lists(&document), members);
        let is_at_place = |warning: &str| warning.starts_with(&format!("f:{place}: "));
        assert!(matches!(document.warnings(), [one] if is_at_place(one)), "{document:?}");
    }
}

#[test]
fn a_fault_is_refused_at_its_place() {
    for (text, place, part) in [
        ("a\n{b, c\n", "2:1", "not closed on its line"),
        ("a b}\n", "1:4", "out of place"),
        ("{{a}, {b}}\n", "1:2", "out of place"),
        ("a {b}\n", "1:3", "out of place"),
        ("{a} 12\n", "1:5", "comes after the `}`"),
        ("a \"b c\n", "1:3", "quote is not closed"),
        ("\"a\"b\n", "1:1", "quote is not closed"),
        ("a b\u{1b}c\n", "1:3", "control character"),
        ("a_b\n\"a b\"\n", "2:1", "both with blanks and with _"),
        ("\"a b\"\na_b\n", "2:1", "both with blanks and with _"),
    ] {
        let error = parse(text, &items()).expect_err(text);
        let message = error.to_string();
        assert!(
            message.starts_with(&format!("f:{place}: ")) && message.contains(part),
            "{message}"
        );
        assert_eq!(error.kind(), ErrorKind::Malformed);
    }
}

#[test]
fn the_limit_on_width_is_one_on_names() {
    let list = |names: usize| (0..names).map(|name| format!("n{name}\n")).collect::<String>();
    assert_eq!(parse(list(MAX_WIDTH), &items()).unwrap().set().width(), MAX_WIDTH);
    let error = parse(list(MAX_WIDTH + 1), &items()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Limit, Some(MAX_WIDTH + 1)));
    assert!(error.message().contains("`n65536` is one name more than the 65536"), "{error}");
}

#[test]
fn queries_are_named_as_the_set_names_its_positions() {
    let names = ["tea", "whole_milk", "jam"].map(String::from);
    let queries = |text: &str| {
        let read =
            items().read_patterns("q", text.as_bytes(), 3, Some(&names), &mut Budget::default());
        read.map(|patterns| patterns.iter().map(ToString::to_string).collect::<Vec<_>>())
    };
    assert_eq!(
        queries("jam tea\n{}\n\"whole milk\"\njam tea").unwrap(),
        ["101", "000", "010", "101"]
    );
    assert_eq!(queries("1*0\n").unwrap(), ["1*0"]);
    assert_eq!(queries("tea\nham\n").unwrap_err().kind(), ErrorKind::Names);
}
