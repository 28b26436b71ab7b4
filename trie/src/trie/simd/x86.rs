//! The scans in AVX2 and AVX-512.

#![allow(unsafe_code)]

use std::arch::x86_64::{__m256i, __m512i, _MM_HINT_T0};

use bytemuck::{Pod, Zeroable, cast};
use pulp::x86::{V3, V4};

use super::Line;
use crate::trie::probe::Probe;
use crate::trie::rows::Word;

// SAFETY: `Cube<u64>` is `repr(C)` with two `u64` fields, so all zeros is a value of it.
unsafe impl Zeroable for Word {}
// SAFETY: for the same reason it has no padding and every bit pattern is a value of it.
unsafe impl Pod for Word {}

/// The truth table of `a & b ^ c`.
const AND_XOR: i32 = 0x6a;

/// Whether `hit` holds for some `N` of the `words`, of which there are at least `N`. The last
/// block overlaps the one before it, which saves a masked load.
#[inline(always)]
fn any_block<const N: usize>(words: &[Word], hit: impl Fn(&[Word; N]) -> bool) -> bool {
    let mut rest = words;
    while let Some((block, after @ [_, ..])) = rest.split_first_chunk() {
        if hit(block) {
            return true;
        }
        rest = after;
    }
    hit(words.last_chunk().expect("there is a whole block"))
}

#[inline(always)]
pub fn any_word_avx512(simd: V4, words: &[Word], probe: Probe<Word>) -> bool {
    let f = simd.avx512f;
    let [care, want]: [__m512i; 2] = cast([[probe.care; 4], [probe.want; 4]]);
    // For eight strings, a lane each that is zero if the string passes.
    let misses = {
        #[inline(always)]
        |block: &[Word; 8]| {
            let [a, b]: [__m512i; 2] = cast(*block);
            let a = f._mm512_ternarylogic_epi64::<AND_XOR>(a, care, want);
            let b = f._mm512_ternarylogic_epi64::<AND_XOR>(b, care, want);
            f._mm512_or_si512(f._mm512_unpacklo_epi64(a, b), f._mm512_unpackhi_epi64(a, b))
        }
    };
    let (Some(first), Some(last)) = (words.first_chunk(), words.last_chunk()) else {
        unreachable!("there is a whole block")
    };
    if words.len() <= 16 {
        let least = f._mm512_min_epu64(misses(first), misses(last));
        return f._mm512_testn_epi64_mask(least, least) != 0;
    }
    any_block::<16>(
        words,
        #[inline(always)]
        |block| {
            let halves = block.as_chunks().0;
            let least = f._mm512_min_epu64(misses(&halves[0]), misses(&halves[1]));
            f._mm512_testn_epi64_mask(least, least) != 0
        },
    )
}

#[inline(always)]
pub fn any_word_avx2(simd: V3, words: &[Word], probe: Probe<Word>) -> bool {
    let f = simd.avx2;
    let [care, want]: [__m256i; 2] = cast([[probe.care; 2], [probe.want; 2]]);
    any_block::<8>(
        words,
        #[inline(always)]
        |block| {
            let mut passed = simd.avx._mm256_setzero_si256();
            for [a, b] in cast::<_, [[__m256i; 2]; 2]>(*block) {
                let a = f._mm256_cmpeq_epi64(f._mm256_and_si256(a, care), want);
                let b = f._mm256_cmpeq_epi64(f._mm256_and_si256(b, care), want);
                let (ones, zeros) = (f._mm256_unpacklo_epi64(a, b), f._mm256_unpackhi_epi64(a, b));
                passed = f._mm256_or_si256(passed, f._mm256_and_si256(ones, zeros));
            }
            f._mm256_movemask_epi8(passed) != 0
        },
    )
}

#[inline(always)]
pub fn passing_avx512(simd: V4, line: &Line, probe: Probe<u32>) -> u16 {
    let f = simd.avx512f;
    let cared = f._mm512_and_si512(cast(*line), cast([probe.care; 16]));
    f._mm512_cmpeq_epi32_mask(cared, cast([probe.want; 16]))
}

#[inline(always)]
pub fn passing_avx2(simd: V3, line: &Line, probe: Probe<u32>) -> u16 {
    let mut passing = 0;
    for half in cast::<_, [__m256i; 2]>(*line).into_iter().rev() {
        let cared = simd.avx2._mm256_and_si256(half, cast([probe.care; 8]));
        let equal = simd.avx2._mm256_cmpeq_epi32(cared, cast([probe.want; 8]));
        passing = passing << 8 | simd.avx._mm256_movemask_ps(cast(equal)) as u16;
    }
    passing
}

#[inline(always)]
pub fn prefetch<T>(simd: V3, item: &T) {
    simd.sse._mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast());
}
