//! The peer: a vectorised scan of packed strings that stops at the first hit.
//!
//! Ones and zeros lie in separate cache-aligned arrays, padded to whole vectors. Eight strings
//! then cost two loads and three instructions, with one branch for every 32 strings.

#[cfg(target_arch = "x86_64")]
use pulp::x86::{V3, V4};
use tritset_trie::Relation;

use crate::workload::Word;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Vector([u64; 8]);

pub struct Scan {
    ones: Vec<Vector>,
    zeros: Vec<Vector>,
}

impl Scan {
    pub fn new(strings: &[Word]) -> Self {
        let pack = |mask: fn(&Word) -> u64| {
            let vector = |chunk: &[Word]| std::array::from_fn(|i| mask(&chunk[i % chunk.len()]));
            strings.chunks(8).map(vector).map(Vector).collect()
        };
        Scan { ones: pack(|string| string.ones), zeros: pack(|string| string.zeros) }
    }

    /// Whether some string stands in `relation` to `query`.
    #[inline(always)]
    pub fn any(&self, relation: Relation, query: Word) -> bool {
        match relation {
            Relation::Matches => self.dispatch::<false>(query.zeros, query.ones),
            Relation::Subsumes => self.dispatch::<false>(!query.ones, !query.zeros),
            Relation::SubsumedBy => self.dispatch::<true>(query.ones, query.zeros),
        }
    }

    /// Whether some string has none (or with `ALL`, all) of these `ones` and `zeros`.
    #[inline(always)]
    fn dispatch<const ALL: bool>(&self, ones: u64, zeros: u64) -> bool {
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = V4::try_new() {
            return simd.vectorize(
                #[inline(always)]
                move || self.avx512::<ALL>(simd, ones, zeros),
            );
        } else if let Some(simd) = V3::try_new() {
            return simd.vectorize(
                #[inline(always)]
                move || self.by_compiler::<ALL>(ones, zeros),
            );
        }
        self.by_compiler::<ALL>(ones, zeros)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn avx512<const ALL: bool>(&self, simd: V4, ones: u64, zeros: u64) -> bool {
        use pulp::cast;
        let f = simd.avx512f;
        let (ones, zeros) = (cast([ones; 8]), cast([zeros; 8]));
        let misses = {
            #[inline(always)]
            |stored_ones: &Vector, stored_zeros: &Vector| {
                let (a, b) = (cast(stored_ones.0), cast(stored_zeros.0));
                if ALL {
                    f._mm512_or_si512(
                        f._mm512_andnot_si512(a, ones),
                        f._mm512_andnot_si512(b, zeros),
                    )
                } else {
                    f._mm512_or_si512(f._mm512_and_si512(a, ones), f._mm512_and_si512(b, zeros))
                }
            }
        };
        let (ones_blocks, ones_rest) = self.ones.as_chunks::<4>();
        let (zeros_blocks, zeros_rest) = self.zeros.as_chunks::<4>();
        for (a, b) in ones_blocks.iter().zip(zeros_blocks) {
            let least = f._mm512_min_epu64(
                f._mm512_min_epu64(misses(&a[0], &b[0]), misses(&a[1], &b[1])),
                f._mm512_min_epu64(misses(&a[2], &b[2]), misses(&a[3], &b[3])),
            );
            if f._mm512_testn_epi64_mask(least, least) != 0 {
                return true;
            }
        }
        let mut least = cast([u64::MAX; 8]);
        for (a, b) in ones_rest.iter().zip(zeros_rest) {
            least = f._mm512_min_epu64(least, misses(a, b));
        }
        f._mm512_testn_epi64_mask(least, least) != 0
    }

    #[inline(always)]
    fn by_compiler<const ALL: bool>(&self, ones: u64, zeros: u64) -> bool {
        let flip = if ALL { u64::MAX } else { 0 };
        self.ones.iter().zip(&self.zeros).any(|(a, b)| {
            let misses = a.0.iter().zip(b.0).map(|(a, b)| (a ^ flip) & ones | (b ^ flip) & zeros);
            misses.fold(false, |hit, misses| hit | (misses == 0))
        })
    }
}
