//! The `serde` feature.

use tritset::{Budget, Count, Set};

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
