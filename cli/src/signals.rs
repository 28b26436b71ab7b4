//! Limits that the system enforces by a signal, turned into exit status 3.

#[cfg(unix)]
pub fn install() {
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    use signal_hook::consts::{SIGABRT, SIGXFSZ};
    use signal_hook::flag;

    // When a thread runs out of stack, Rust says so on standard error and aborts.
    let always = Arc::new(AtomicBool::new(true));
    let _ = flag::register_conditional_shutdown(SIGABRT, crate::failure::LIMIT.into(), always);
    // With any handler, a write past `ulimit -f` is an ordinary error, and is cleaned up after.
    let _ = flag::register(SIGXFSZ, Arc::default());
}

#[cfg(not(unix))]
pub fn install() {}
