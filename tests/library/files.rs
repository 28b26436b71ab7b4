//! A file that changes while it is open gives its old answers or an error.

use std::fs::{self, OpenOptions};

use tritset::io::{Document, TritError, TritFile};
use tritset::{Budget, Pattern, Polarity, Set};

fn keys() -> impl Iterator<Item = Pattern> {
    let random = &mut fastrand::Rng::with_seed(5);
    Vec::from_iter((0..20_000).map(|_| Pattern::from_u64(64, random.u64(..)).unwrap())).into_iter()
}

#[test]
fn a_file_that_is_cut_short_or_overwritten_never_misleads() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("keys.trit");
    let document = Document::new(Set::from_patterns(64, Polarity::Positive, keys()).unwrap());
    document.save(&path, &mut Budget::default()).unwrap();
    let (whole, cut, overwritten) = [(); 3].map(|()| TritFile::open(&path).unwrap()).into();
    assert!(keys().all(|key| whole.contains_binary(&key).unwrap()));
    let failures = |file: &TritFile| {
        let answers = keys().step_by(50).map(|key| file.contains_binary(&key));
        Vec::from_iter(answers.filter_map(|answer| answer.map(|found| assert!(found)).err()))
    };

    let length = fs::metadata(&path).unwrap().len();
    OpenOptions::new().write(true).open(&path).unwrap().set_len(length / 2).unwrap();
    let errors = failures(&cut);
    assert!(
        !errors.is_empty()
            && errors.iter().all(|error| matches!(error, TritError::Truncated { .. }))
    );
    assert!(matches!(whole.verify(), Err(TritError::Truncated { .. })));
    assert!(matches!(whole.to_set(), Err(TritError::Truncated { .. })));

    fs::write(&path, vec![0x55; length as usize]).unwrap();
    let errors = failures(&overwritten);
    assert!(
        !errors.is_empty() && errors.iter().all(|error| matches!(error, TritError::Damaged { .. }))
    );
}
