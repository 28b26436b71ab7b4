//! The memory of this process, where Linux tells it.

/// The most bytes that have been resident at once.
pub fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(kibibytes.trim_end_matches("kB").trim().parse::<u64>().ok()? << 10)
}

/// [`peak_memory`] in whole megabytes, rounded up.
pub fn show_peak_memory() -> Option<String> {
    Some(format!("{} MB", (peak_memory()? >> 10).div_ceil(1000)))
}
