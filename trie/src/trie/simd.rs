//! Scans of packed strings.

use bytemuck::{Pod, Zeroable};

use super::probe::Probe;
use super::rows::Word;

pub(super) const LANES: usize = 16;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
pub(super) struct Line([u32; LANES]);

#[derive(Clone, Copy)]
pub(super) struct Kernel;

impl Kernel {
    #[inline]
    pub fn best() -> Self {
        Kernel
    }

    #[inline]
    pub fn any_word(self, words: &[Word], probe: Probe<Word>) -> bool {
        words.iter().any(|&word| probe.misses(word) == 0)
    }

    #[inline]
    pub fn passing_windows(self, lines: &[Line], probe: Probe<u32>) -> u64 {
        let windows = lines.iter().flat_map(|line| line.0).rev();
        windows.fold(0, |bits, window| bits << 1 | u64::from(window & probe.care == probe.want))
    }
}
