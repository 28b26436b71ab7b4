//! Running out of memory, as under `ulimit -v`, ends with our message and status 3.
//!
//! Rust would print the size of the failed request and abort, and its hook for that is unstable.
//! So the system's allocator is wrapped, and a refusal never reaches Rust.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

const MESSAGE: &[u8] = b"error: out of memory; allow the process more, or lower --budget\n";

struct Reporting;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

// SAFETY: each method passes its arguments to `System` as they are, and returns what that returns
// or not at all. None of them unwinds.
unsafe impl GlobalAlloc for Reporting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller upholds the contract, which is the same for `System`.
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`; every block came from `System`.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up();
    }
    block
}

/// Allocates nothing, and on Unix runs no exit handler, which might.
#[cold]
fn give_up() -> ! {
    let _ = std::io::stderr().write_all(MESSAGE);
    #[cfg(unix)]
    signal_hook::low_level::exit(crate::failure::LIMIT.into());
    #[cfg(not(unix))]
    std::process::exit(crate::failure::LIMIT.into());
}
