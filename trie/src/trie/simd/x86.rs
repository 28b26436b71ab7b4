//! The scans in AVX2 and AVX-512.

#![allow(unsafe_code)]

use std::arch::x86_64::{__m256i, __m512i, _MM_HINT_T0};

use bytemuck::{Pod, Zeroable, cast};
use pulp::x86::{V3, V4};

use super::Chunk;
use crate::trie::probe::Probe;
use crate::trie::rows::Word;

// SAFETY: `Cube<u64>` is `repr(C)` with two `u64` fields, so all zeros is a value of it.
unsafe impl Zeroable for Word {}
// SAFETY: for the same reason it has no padding and every bit pattern is a value of it.
unsafe impl Pod for Word {}

#[inline(always)]
pub fn any_word_avx512(simd: V4, words: &[Word], probe: Probe<Word>) -> bool {
    let f = simd.avx512f;
    let misses = {
        #[inline(always)]
        |lanes, care: u64, want: u64| {
            f._mm512_xor_si512(f._mm512_and_si512(lanes, cast([care; 8])), cast([want; 8]))
        }
    };
    // For eight strings, a lane each that is zero if the string passes.
    let whole = {
        #[inline(always)]
        |block: &[Word; 8]| {
            let [a, b] = cast(*block);
            f._mm512_or_si512(
                misses(f._mm512_unpacklo_epi64(a, b), probe.care.ones, probe.want.ones),
                misses(f._mm512_unpackhi_epi64(a, b), probe.care.zeros, probe.want.zeros),
            )
        }
    };
    // The same for their first 32 positions, in half the instructions.
    let front = {
        #[inline(always)]
        |block: &[Word; 8]| {
            let pack = |word: Word| word.zeros << 32 | u64::from(word.ones as u32);
            let even: [u32; 16] = std::array::from_fn(|lane| 2 * lane as u32);
            let [a, b] = cast(*block);
            let fronts = f._mm512_permutex2var_epi32(a, cast(even), b);
            misses(fronts, pack(probe.care), pack(probe.want))
        }
    };
    let min = {
        #[inline(always)]
        |a, b| f._mm512_min_epu64(a, b)
    };
    let hit = {
        #[inline(always)]
        |least| f._mm512_testn_epi64_mask(least, least) != 0
    };
    // Blocks may overlap, which saves masked loads.
    let block = |start: usize| words[start..].first_chunk().expect("there is a whole block");
    let last = words.len() - 8;
    if words.len() <= 64 {
        let mut least = whole(block(last));
        for start in (0..64).step_by(8) {
            if start >= last {
                break;
            }
            least = min(least, whole(block(start)));
        }
        return hit(least);
    }
    let in_group = {
        #[inline(always)]
        |[a, b, c, d]: [&[Word; 8]; 4]| {
            hit(min(min(front(a), front(b)), min(front(c), front(d))))
                && hit(min(min(whole(a), whole(b)), min(whole(c), whole(d))))
        }
    };
    // The groups start on a cache line, and leave up to 8 strings before and 32 after them.
    let start = 8 - words.as_ptr().addr() / size_of::<Word>() % 4;
    let (groups, blocks) = words[start..words.len() - 1].as_chunks().0.as_chunks::<4>();
    for group in groups {
        if in_group(group.each_ref()) {
            return true;
        }
    }
    let mut least = min(whole(block(0)), whole(block(last)));
    for block in blocks.iter().take(3) {
        least = min(least, whole(block));
    }
    hit(least)
}

#[inline(always)]
pub fn any_word_avx2(simd: V3, words: &[Word], probe: Probe<Word>) -> bool {
    let f = simd.avx2;
    let [care, want]: [__m256i; 2] = cast([[probe.care; 2], [probe.want; 2]]);
    // For four strings, a lane each that is all ones if the string passes.
    let whole = {
        #[inline(always)]
        |block: &[Word; 4]| {
            let [a, b] = cast(*block);
            let a = f._mm256_cmpeq_epi64(f._mm256_and_si256(a, care), want);
            let b = f._mm256_cmpeq_epi64(f._mm256_and_si256(b, care), want);
            f._mm256_and_si256(f._mm256_unpacklo_epi64(a, b), f._mm256_unpackhi_epi64(a, b))
        }
    };
    let fronts = {
        #[inline(always)]
        |a: __m256i, b: __m256i| cast(simd.avx._mm256_shuffle_ps::<0b1000_1000>(cast(a), cast(b)))
    };
    // The same for their first 32 positions, in half the instructions.
    let front = {
        #[inline(always)]
        |block: &[Word; 4]| {
            let [a, b] = cast(*block);
            let cared = f._mm256_and_si256(fronts(a, b), fronts(care, care));
            f._mm256_cmpeq_epi64(cared, fronts(want, want))
        }
    };
    let or = {
        #[inline(always)]
        |a, b| f._mm256_or_si256(a, b)
    };
    let hit = {
        #[inline(always)]
        |passed| f._mm256_movemask_epi8(passed) != 0
    };

    // Blocks may overlap, which saves masked loads.
    let block = |start: usize| words[start..].first_chunk().expect("there is a whole block");
    let last = words.len() - 4;
    if words.len() <= 40 {
        let mut passed = whole(block(last));
        for start in (0..40).step_by(4) {
            if start >= last {
                break;
            }
            passed = or(passed, whole(block(start)));
        }
        return hit(passed);
    }
    let (groups, blocks) = words[..words.len() - 1].as_chunks().0.as_chunks::<4>();
    for [a, b, c, d] in groups {
        if hit(or(or(front(a), front(b)), or(front(c), front(d))))
            && hit(or(or(whole(a), whole(b)), or(whole(c), whole(d))))
        {
            return true;
        }
    }
    let mut passed = whole(block(last));
    for block in blocks.iter().take(3) {
        passed = or(passed, whole(block));
    }
    hit(passed)
}

#[inline(always)]
pub fn passing_avx512(simd: V4, chunk: &Chunk, probe: Probe<u32>) -> u32 {
    let mut passing = 0;
    for part in cast::<_, [__m512i; 2]>(*chunk).into_iter().rev() {
        let cared = simd.avx512f._mm512_and_si512(part, cast([probe.care; 16]));
        let equal = simd.avx512f._mm512_cmpeq_epi32_mask(cared, cast([probe.want; 16]));
        passing = passing << 16 | u32::from(equal);
    }
    passing
}

#[inline(always)]
pub fn passing_avx2(simd: V3, chunk: &Chunk, probe: Probe<u32>) -> u32 {
    let mut passing = 0;
    for part in cast::<_, [__m256i; 4]>(*chunk).into_iter().rev() {
        let cared = simd.avx2._mm256_and_si256(part, cast([probe.care; 8]));
        let equal = simd.avx2._mm256_cmpeq_epi32(cared, cast([probe.want; 8]));
        passing = passing << 8 | simd.avx._mm256_movemask_ps(cast(equal)) as u32;
    }
    passing
}

#[inline(always)]
pub fn prefetch<T>(simd: V3, item: &T) {
    for offset in (0..size_of::<T>()).step_by(64) {
        let line = std::ptr::from_ref(item).wrapping_byte_add(offset);
        simd.sse._mm_prefetch::<_MM_HINT_T0>(line.cast());
    }
}
