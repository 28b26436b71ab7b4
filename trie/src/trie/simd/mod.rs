//! Scans of packed strings, with the widest instructions that the processor has.

#[cfg(target_arch = "x86_64")]
mod x86;

use bytemuck::{Pod, Zeroable};
#[cfg(target_arch = "x86_64")]
use pulp::x86::{V3, V4};

use super::probe::Probe;
use super::rows::Word;

/// The numbers in a [`Chunk`].
pub(super) const LANES: usize = 32;

/// Two cache lines of windows or ids.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
pub(super) struct Chunk(pub [u32; LANES]);

/// A set of instructions that this processor is known to have.
#[derive(Clone, Copy, Debug)]
pub(super) enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(V4),
}

impl Kernel {
    #[inline(always)]
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = V4::try_new() {
            return Kernel::Avx512(simd);
        } else if let Some(simd) = V3::try_new() {
            return Kernel::Avx2(simd);
        }
        Kernel::Portable
    }

    /// Runs `work` compiled for these instructions. The scans below are quick only inside it, and
    /// only if all the calls that lead to them are inlined.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce(Kernel) -> T) -> T {
        match self {
            Kernel::Portable => out_of_line(work),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(simd) => simd.vectorize(
                #[inline(always)]
                move || work(Kernel::Avx2(simd)),
            ),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512(simd) => simd.vectorize(
                #[inline(always)]
                move || work(Kernel::Avx512(simd)),
            ),
        }
    }

    /// Whether one of `words` passes `probe`.
    #[inline(always)]
    pub fn any_word(self, words: &[Word], probe: Probe<Word>) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512(simd) if words.len() >= 8 => x86::any_word_avx512(simd, words, probe),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(simd) if words.len() >= 8 => x86::any_word_avx2(simd, words, probe),
            _ => words.iter().any(|&word| probe.misses(word) == 0),
        }
    }

    /// Bit `i` says whether window `i` of `chunk` passes `probe`.
    #[inline(always)]
    pub fn passing(self, chunk: &Chunk, probe: Probe<u32>) -> u32 {
        match self {
            Kernel::Portable => {
                chunk.0.iter().rev().fold(0, |bits, window| {
                    bits << 1 | u32::from(window & probe.care == probe.want)
                })
            }
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(simd) => x86::passing_avx2(simd, chunk, probe),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512(simd) => x86::passing_avx512(simd, chunk, probe),
        }
    }

    /// Starts to load `item` into the cache.
    #[inline(always)]
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub fn prefetch<T>(self, item: &T) {
        match self {
            Kernel::Portable => {}
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(simd) => x86::prefetch(simd, item),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512(simd) => x86::prefetch(*simd, item),
        }
    }
}

/// Keeps the portable code out of callers that nearly always take another path.
#[inline(never)]
fn out_of_line<T>(work: impl FnOnce(Kernel) -> T) -> T {
    work(Kernel::Portable)
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::Relation;

    fn vector_kernels() -> impl Iterator<Item = Kernel> {
        V3::try_new().map(Kernel::Avx2).into_iter().chain(V4::try_new().map(Kernel::Avx512))
    }

    fn word(rng: &mut Rng) -> Word {
        let (care, value) = (rng.u64(..) | rng.u64(..), rng.u64(..));
        Word { ones: care & value, zeros: care & !value }
    }

    #[test]
    fn each_kernel_finds_a_word_in_every_slot_as_the_portable_one_does() {
        let mut rng = Rng::with_seed(1);
        for relation in [Relation::Matches, Relation::Subsumes, Relation::SubsumedBy] {
            for (len, slot) in (0..170).flat_map(|len| (0..=len).map(move |slot| (len, slot))) {
                let query = word(&mut rng);
                // The others differ from the query at one position, so every bit has to count.
                let near = |_| {
                    let flip = query.care() & 1 << rng.u32(..64);
                    let flip = if flip == 0 { query.care() } else { flip };
                    Word { ones: query.ones ^ flip, zeros: query.zeros ^ flip }
                };
                let mut words: Vec<Word> = (0..len).map(near).collect();
                words.get_mut(slot).into_iter().for_each(|word| *word = query);
                let probe = Probe::new(relation, query);
                assert_eq!(Kernel::Portable.any_word(&words, probe), slot < len);
                for kernel in vector_kernels() {
                    let found = kernel.run(|kernel| kernel.any_word(&words, probe));
                    assert_eq!(found, slot < len, "{kernel:?} {relation:?} {slot} of {len}");
                }
            }
        }
    }

    #[test]
    fn each_kernel_passes_the_windows_that_the_portable_one_does() {
        let mut rng = Rng::with_seed(2);
        for _ in 0..5000 {
            let chunk = Chunk(std::array::from_fn(|_| rng.u32(..)));
            let care = rng.u32(..) & rng.u32(..) & rng.u32(..) & rng.u32(..);
            let probe = Probe { care, want: care & rng.u32(..) };
            for kernel in vector_kernels() {
                let passing = kernel.run(|kernel| kernel.passing(&chunk, probe));
                assert_eq!(passing, Kernel::Portable.passing(&chunk, probe), "{kernel:?}");
            }
        }
    }
}
