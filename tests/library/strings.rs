//! Strings and sets from numbers, bits and text, and back.

use fastrand::Rng;
use tritset::{Budget, Error, Pattern, Positions, Set, Trie};

use crate::support::{pattern, random_set};

#[test]
fn numbers_are_spelled_as_rust_prints_them() {
    let random = &mut Rng::with_seed(6);
    for width in [1, 7, 63, 64, 65, 127, 128, 129, 200] {
        for _ in 0..50 {
            let [value, mask] = [(); 2].map(|()| random.u128(..) >> 128usize.saturating_sub(width));
            let (string, digits) =
                (Pattern::from_u128(width, value).unwrap(), format!("{value:0width$b}"));
            assert_eq!((&string, string.to_u128()), (&pattern(&digits), Some(value)));
            assert_eq!(string.to_u64(), value.try_into().ok());
            assert_eq!(Pattern::from_bools(&string.to_bools().unwrap()), Ok(string.clone()));
            assert_eq!(Pattern::from_words(width, &string.to_words().unwrap()), Ok(string.clone()));

            let masked = Pattern::from_masked(width, value, mask).unwrap();
            assert!(masked.subsumes(&string) && masked.to_masked() == Some((value & mask, mask)));
            let words = |number| Pattern::from_u128(width, number).unwrap().to_words().unwrap();
            assert_eq!(Pattern::from_masked_words(width, &words(value), &words(mask)), Ok(masked));

            let length = random.usize(..=width);
            let prefix = format!("{:*<width$}", &digits[..length]);
            assert_eq!(Pattern::from_prefix(width, value, length), Ok(pattern(&prefix)));
        }
    }
    assert_eq!(Pattern::from_u64(0, 0), Ok(pattern("")));
}

#[test]
fn what_does_not_fit_is_refused() {
    for refusal in [
        Pattern::from_u64(3, 8).map(drop),
        Pattern::from_masked(3, 1, 8).map(drop),
        Pattern::from_prefix(3, 1, 4).map(drop),
        Set::from_range(3, 2..=8).map(drop),
        Set::from_range(3, 8..).map(drop),
    ] {
        assert!(
            matches!(refusal, Err(Error::TooManyBits { bits: 4, width: 3, .. })),
            "{refusal:?}"
        );
    }
    assert!(matches!(
        Pattern::from_words(3, &[0, 2]),
        Err(Error::NoSuchPosition { position: 65, .. })
    ));
    let starred = pattern("1*");
    assert_eq!((starred.to_u64(), starred.to_bools(), starred.to_words()), (None, None, None));
}

#[test]
fn a_range_has_its_numbers_in_prefixes_that_do_not_overlap() {
    for (start, end) in (0..=32).flat_map(|start| (0..=32).map(move |end| (start, end))) {
        let set = Set::from_range(5, start..end).unwrap();
        assert!((0..32).all(|key| set.contains_u128(key) == (start..end).contains(&key)));
        let sizes = set.strings().map(|prefix| 1 << prefix.stars().len());
        assert!(sizes.sum::<u128>() == end.saturating_sub(start) && set.string_count() <= 8);
    }
    assert_eq!(Pattern::prefixes_of_range(128, ..), Ok(vec![Pattern::all_stars(128).unwrap()]));
    let most = Set::from_range(128, 1..).unwrap().count(&mut Budget::default()).unwrap();
    assert_eq!(most.to_u128(), Some(u128::MAX));
}

#[test]
fn what_display_prints_parses_back() {
    let random = &mut Rng::with_seed(7);
    for width in 1..100 {
        let set = random_set(random, width);
        let parsed = match set.to_string().parse::<Set>() {
            Err(Error::UnknownWidth) if set.string_count() == 0 => {
                Set::parse_with_width(width, &set.to_string())
            }
            other => other,
        };
        let parsed = parsed.unwrap();
        assert_eq!((parsed.trie(), parsed.polarity()), (set.trie(), set.polarity()));
    }
}

#[test]
fn a_bad_list_is_refused_where_it_goes_wrong() {
    for (text, at) in [("10", 1), ("not {10", 8), ("{10,, 01}", 5), ("{10} x", 7)] {
        assert!(
            matches!(text.parse::<Set>(), Err(Error::BadList { column, .. }) if column == at),
            "{text}"
        );
    }
    assert!(matches!("{10, 0?}".parse::<Trie>(), Err(Error::BadSymbol { column: 7, .. })));
    assert!(matches!("{10, 0}".parse::<Set>(), Err(Error::WidthMismatch { .. })));
    assert!(matches!("{1, x}".parse::<Positions>(), Err(Error::BadList { column: 5, .. })));
}

#[test]
#[cfg(feature = "bitvec")]
fn bit_slices_keep_their_indices_in_either_order() {
    use bitvec::order::{Lsb0, Msb0};
    use bitvec::view::BitView;

    let byte = 0b1100_0001u8;
    assert_eq!(Pattern::from_bitslice(byte.view_bits::<Msb0>()), Ok(pattern("11000001")));
    assert_eq!(Pattern::from_bitslice(&byte.view_bits::<Lsb0>()[..7]), Ok(pattern("1000001")));
    assert_eq!(pattern("11000001").to_bitvec::<u8, Msb0>().unwrap().into_vec(), [byte]);
    assert_eq!(pattern("1*").to_bitvec::<u8, Msb0>(), None);
}
