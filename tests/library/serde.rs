//! The `serde` feature.

use tritset::{Budget, Count, Map, Set};

#[test]
fn a_set_keeps_its_spelling() {
    for json in [
        r#"{"width":4,"polarity":"negative","sharing":true,"strings":["11**","1*1*"]}"#,
        r#"{"width":3,"polarity":"positive","sharing":false,"strings":[]}"#,
        r#"{"width":0,"polarity":"positive","sharing":false,"strings":[""]}"#,
    ] {
        let set: Set = serde_json::from_str(json).unwrap();
        assert_eq!(serde_json::to_string(&set).unwrap(), json);
    }
    let set: Set =
        serde_json::from_str(r#"{"width":2,"polarity":"negative","strings":["1-"]}"#).unwrap();
    assert_eq!(format!("{set:?}"), "set of width 2: not {1*}");
}

#[test]
fn a_count_is_exact_beyond_any_machine_word() {
    let count = Set::full(130).unwrap().count(&mut Budget::default()).unwrap();
    let json = serde_json::to_string(&count).unwrap();
    assert_eq!(json, r#""1361129467683753853853498429727072845824""#);
    assert_eq!(serde_json::from_str::<Count>(&json).unwrap(), count);
}

#[test]
fn what_is_no_set_is_refused_with_its_cause() {
    for (json, cause) in [
        (r#"{"width":2,"polarity":"positive","strings":["101"]}"#, "expected width 2"),
        (r#"{"width":2,"polarity":"positive","strings":["1?"]}"#, "'?'"),
        (r#"{"width":65537,"polarity":"positive","strings":[]}"#, "limit"),
        (r#"{"width":2,"strings":[]}"#, "polarity"),
        (r#"{"width":2,"polarity":"positive","shared":true,"strings":[]}"#, "shared"),
    ] {
        let error = serde_json::from_str::<Set>(json).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_map_keeps_its_priorities_and_the_order_among_equal_ones() {
    let mut map = Map::new(2).unwrap();
    for (priority, string, value) in [(7, "**", 1), (-3, "11", 2), (7, "1*", 3), (0, "00", 4)] {
        map.insert(priority, &string.parse().unwrap(), value).unwrap();
    }
    map.remove(0, &"00".parse().unwrap()).unwrap();
    let json = serde_json::to_string(&map).unwrap();
    let entries = [
        r#"{"priority":-3,"string":"11","value":2}"#,
        r#"{"priority":7,"string":"**","value":1}"#,
        r#"{"priority":7,"string":"1*","value":3}"#,
    ];
    assert_eq!(json, format!(r#"{{"width":2,"entries":[{}]}}"#, entries.join(",")));

    let mut read: Map<u8> = serde_json::from_str(&json).unwrap();
    assert_eq!(serde_json::to_string(&read).unwrap(), json);
    assert_eq!(read.lookup(&"10".parse().unwrap()), Ok(Some(&1)));
    assert_eq!(read.push(&"01".parse().unwrap(), 5), Ok(8));
}

#[test]
fn what_is_no_map_is_refused_with_its_cause() {
    for (json, cause) in [
        (r#"{"width":2,"entries":[{"priority":0,"string":"101","value":1}]}"#, "expected width 2"),
        (r#"{"width":2,"entries":[{"priority":0,"string":"10"}]}"#, "value"),
        (r#"{"width":65537,"entries":[]}"#, "limit"),
        (r#"{"width":2,"polarity":"positive","strings":[]}"#, "polarity"),
    ] {
        let error = serde_json::from_str::<Map<u8>>(json).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
