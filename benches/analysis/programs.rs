//! Finding the programs to measure.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// The SWI-Prolog benchmarks that CiaoPP's set-sharing domains do not finish in a minute.
pub const HARD: [&str; 4] = ["chat_parser", "reducer", "simple_analyzer", "zebra"];

pub fn path_from(variable: &str) -> Result<PathBuf, String> {
    env::var_os(variable).map(PathBuf::from).ok_or_else(|| format!("{variable} is not set"))
}

/// The `.pl` files in the folders that `variable` lists.
pub fn listed_in(variable: &str) -> Result<Vec<PathBuf>, String> {
    let mut files = Vec::new();
    for folder in env::split_paths(&path_from(variable)?) {
        files.extend(with_extension(&folder, "pl", false)?);
    }
    if files.is_empty() {
        Err(format!("{variable} names no folder with a .pl file"))
    } else {
        Ok(files)
    }
}

/// The files in `folder` that have `extension`, in order.
pub fn with_extension(
    folder: &Path,
    extension: &str,
    recursive: bool,
) -> Result<Vec<PathBuf>, String> {
    let mut files = Vec::new();
    for entry in
        fs::read_dir(folder).map_err(|cause| format!("{}: {cause}", folder.display()))?.flatten()
    {
        let path = entry.path();
        if path.is_dir() && recursive {
            files.extend(with_extension(&path, extension, true)?);
        } else if path.extension().is_some_and(|own| own == extension) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

pub fn name(file: &Path) -> String {
    file.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
