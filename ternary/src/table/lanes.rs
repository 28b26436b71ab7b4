//! The few operations on a block of 512 bits that the sweeps need, for each instruction set.

use std::array;

#[cfg(target_arch = "x86_64")]
use pulp::x86::{V3, V4};

use super::{HAS_ONE, WORD_POSITIONS};

/// Eight words: the table of nine positions.
pub(super) type Block = [u64; 8];

/// The instruction set that sweeps run on.
#[derive(Clone, Copy, Debug)]
pub enum Kernel {
    /// Plain Rust.
    Portable,
    /// Two 256-bit registers for a block.
    #[cfg(target_arch = "x86_64")]
    Avx2(V3),
    /// One 512-bit register for a block.
    #[cfg(target_arch = "x86_64")]
    Avx512(V4),
}

impl Kernel {
    /// The fastest kernel that this processor runs.
    #[inline]
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(kernel) =
            V4::try_new().map(Kernel::Avx512).or_else(|| V3::try_new().map(Kernel::Avx2))
        {
            return kernel;
        }
        Kernel::Portable
    }

    /// Every kernel that this processor runs.
    pub fn available() -> Vec<Self> {
        let mut kernels = Vec::from([Kernel::Portable]);
        #[cfg(target_arch = "x86_64")]
        kernels.extend(
            V3::try_new().map(Kernel::Avx2).into_iter().chain(V4::try_new().map(Kernel::Avx512)),
        );
        kernels.shrink_to_fit();
        kernels
    }

    /// The name of the instruction set.
    pub fn name(self) -> &'static str {
        match self {
            Kernel::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(_) => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512(_) => "AVX-512",
        }
    }

    #[inline]
    pub(super) fn run(self, job: impl Job) {
        match self {
            Kernel::Portable => job.run(Portable),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(lanes) => lanes.vectorize(
                #[inline(always)]
                || job.run(lanes),
            ),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512(lanes) => lanes.vectorize(
                #[inline(always)]
                || job.run(lanes),
            ),
        }
    }
}

/// Work on blocks. All of it must be inlined, so that it is compiled for the instruction set.
pub(super) trait Job {
    fn run<L: Lanes>(self, lanes: L);
}

pub(super) trait Lanes: Copy {
    fn or(self, a: Block, b: Block) -> Block;
    fn and(self, a: Block, b: Block) -> Block;
    /// Shifts each word towards its high bits.
    fn shift(self, block: Block, bits: u64) -> Block;
    /// Gives each word whose index has the bit `stride` the word whose index lacks it.
    fn copy_up(self, block: Block, stride: usize) -> Block;

    /// Adds, for each string of the block, the same with 1 at `position`.
    #[inline(always)]
    fn raise(self, block: Block, position: usize) -> Block {
        let raised = match HAS_ONE.get(position) {
            Some(&has_one) => self.and(self.shift(block, 1 << position), [has_one; 8]),
            None => self.copy_up(block, 1 << (position - WORD_POSITIONS)),
        };
        self.or(block, raised)
    }
}

#[derive(Clone, Copy)]
struct Portable;

impl Lanes for Portable {
    #[inline(always)]
    fn or(self, a: Block, b: Block) -> Block {
        array::from_fn(|i| a[i] | b[i])
    }
    #[inline(always)]
    fn and(self, a: Block, b: Block) -> Block {
        array::from_fn(|i| a[i] & b[i])
    }
    #[inline(always)]
    fn shift(self, block: Block, bits: u64) -> Block {
        array::from_fn(|i| block[i] << bits)
    }
    #[inline(always)]
    fn copy_up(self, block: Block, stride: usize) -> Block {
        array::from_fn(|i| block[i & !stride])
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::__m256i;

    use pulp::cast;

    use super::{Block, Lanes, V3, V4};

    impl Lanes for V4 {
        #[inline(always)]
        fn or(self, a: Block, b: Block) -> Block {
            cast(self.avx512f._mm512_or_si512(cast(a), cast(b)))
        }
        #[inline(always)]
        fn and(self, a: Block, b: Block) -> Block {
            cast(self.avx512f._mm512_and_si512(cast(a), cast(b)))
        }
        #[inline(always)]
        fn shift(self, block: Block, bits: u64) -> Block {
            cast(self.avx512f._mm512_sllv_epi64(cast(block), cast([bits; 8])))
        }
        #[inline(always)]
        fn copy_up(self, block: Block, stride: usize) -> Block {
            let sources = self.and([0, 1, 2, 3, 4, 5, 6, 7], [!stride as u64; 8]);
            cast(self.avx512f._mm512_permutexvar_epi64(cast(sources), cast(block)))
        }
    }

    type Halves = [__m256i; 2];

    impl Lanes for V3 {
        #[inline(always)]
        fn or(self, a: Block, b: Block) -> Block {
            let (a, b): (Halves, Halves) = (cast(a), cast(b));
            cast([self.avx2._mm256_or_si256(a[0], b[0]), self.avx2._mm256_or_si256(a[1], b[1])])
        }
        #[inline(always)]
        fn and(self, a: Block, b: Block) -> Block {
            let (a, b): (Halves, Halves) = (cast(a), cast(b));
            cast([self.avx2._mm256_and_si256(a[0], b[0]), self.avx2._mm256_and_si256(a[1], b[1])])
        }
        #[inline(always)]
        fn shift(self, block: Block, bits: u64) -> Block {
            let ([low, high], bits): (Halves, _) = (cast(block), cast([bits; 4]));
            cast([self.avx2._mm256_sllv_epi64(low, bits), self.avx2._mm256_sllv_epi64(high, bits)])
        }
        #[inline(always)]
        fn copy_up(self, block: Block, stride: usize) -> Block {
            const LOW_PAIR_TWICE: i32 = 0b01_00_01_00;
            let ([low, high], avx2): (Halves, _) = (cast(block), self.avx2);
            cast(match stride {
                1 => [avx2._mm256_unpacklo_epi64(low, low), avx2._mm256_unpacklo_epi64(high, high)],
                2 => [
                    avx2._mm256_permute4x64_epi64::<LOW_PAIR_TWICE>(low),
                    avx2._mm256_permute4x64_epi64::<LOW_PAIR_TWICE>(high),
                ],
                _ => [low, low],
            })
        }
    }
}
