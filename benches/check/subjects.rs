//! The programs that are measured.

use std::path::{Path, PathBuf};
use std::{env, fs};

use tritset::analysis::Entry;

/// A program with the entry `top`.
pub struct Subject {
    pub name: String,
    /// The file that is loaded.
    pub main: PathBuf,
    /// The folder of all its files, if it has several.
    pub project: Option<PathBuf>,
}

pub fn top() -> Entry {
    Entry::new("top", [])
}

pub fn programs() -> Result<Vec<Subject>, String> {
    let folders = env::var_os("TRITSET_PROGRAMS").ok_or("TRITSET_PROGRAMS is not set")?;
    let files =
        env::split_paths(&folders).map(|folder| listed(&folder)).collect::<Result<Vec<_>, _>>()?;
    let files = files.into_iter().flatten().filter(|file| is_prolog(file));
    Ok(files.map(|main| Subject { name: stem(&main), main, project: None }).collect())
}

pub fn projects() -> Result<Vec<Subject>, String> {
    let folder = env::var_os("TRITSET_PROJECTS").ok_or("TRITSET_PROJECTS is not set")?;
    let subject = |project: PathBuf| Subject {
        name: stem(&project),
        main: project.join("driver.pl"),
        project: Some(project),
    };
    Ok(listed(folder.as_ref())?
        .into_iter()
        .map(subject)
        .filter(|subject| subject.main.is_file())
        .collect())
}

/// Every file in `folder` and below it, but for hidden ones.
pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let mut files = Vec::new();
    for path in listed(folder)?.into_iter().filter(|path| !stem(path).starts_with('.')) {
        if path.is_dir() { files.extend(files_under(&path)?) } else { files.push(path) }
    }
    Ok(files)
}

pub fn is_prolog(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "pl")
}

fn listed(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let entries = fs::read_dir(folder).map_err(|cause| format!("{}: {cause}", folder.display()))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    Ok(paths)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
