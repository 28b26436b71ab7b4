//! The files that a folder stands for, and the pack that a file belongs to.

use crate::LoadError;
use crate::load::Root;
use std::io::{Error, ErrorKind};
use std::path::{Path, PathBuf};

const EXTENSIONS: [&str; 4] = ["pl", "plt", "pro", "prolog"];
/// The file that makes a folder a pack. It describes the pack, and is no part of its code.
const MANIFEST: &str = "pack.pl";
/// The index that SWI-Prolog's autoloader writes beside a library's files.
const INDEX: &str = "INDEX.pl";

pub(super) fn read(path: &Path) -> Result<Vec<u8>, LoadError> {
    std::fs::read(path).map_err(|cause| LoadError::io(path, cause))
}

/// The files to read for `folder`, those of a folder before those of the folders in it.
pub(super) fn roots(folder: &Path) -> Result<Vec<Root>, LoadError> {
    let (mut roots, mut pending) = (Vec::new(), vec![(folder.to_owned(), false)]);
    while let Some((folder, is_library)) = pending.pop() {
        let (files, mut folders) = entries(&folder)?;
        let is_pack = folder.join(MANIFEST).is_file() && folder.join("prolog").is_dir();
        if is_pack {
            folders.retain(|inner| inner.ends_with("prolog"));
        }
        pending.extend(folders.into_iter().rev().map(|inner| (inner, is_library || is_pack)));
        for file in files {
            let root = Root::found(&file, &read(&file)?);
            if !is_library || root.is_module() {
                roots.push(root);
            }
        }
    }
    if roots.is_empty() {
        let cause = "the folder has no Prolog file (.pl, .plt, .pro or .prolog)";
        return Err(LoadError::io(folder, Error::new(ErrorKind::NotFound, cause)));
    }
    Ok(roots)
}

/// The Prolog files and the folders in `folder`, sorted. Hidden ones are left out, and so are links
/// to folders, which may form a cycle.
fn entries(folder: &Path) -> Result<(Vec<PathBuf>, Vec<PathBuf>), LoadError> {
    let (mut files, mut folders) = (Vec::new(), Vec::new());
    let failure = |cause| LoadError::io(folder, cause);
    for entry in folder.read_dir().map_err(failure)? {
        let entry = entry.map_err(failure)?;
        let (name, path) = (entry.file_name(), entry.path());
        let is_prolog = path.extension().is_some_and(|end| EXTENSIONS.iter().any(|&e| end == e));
        if name.as_encoded_bytes().starts_with(b".") || name == MANIFEST || name == INDEX {
            continue;
        } else if entry.file_type().map_err(failure)?.is_dir() {
            folders.push(path);
        } else if is_prolog && path.is_file() {
            files.push(path);
        }
    }
    files.sort();
    folders.sort();
    Ok((files, folders))
}

/// The folder `prolog/` of the nearest pack above `file`, by a relative path if `file` has one.
pub(super) fn library_of_pack(file: &Path) -> Option<PathBuf> {
    let absolute = file.canonicalize().or_else(|_| std::path::absolute(file)).ok()?;
    let pack = absolute.ancestors().skip(1).find(|folder| folder.join(MANIFEST).is_file())?;
    let here = |folder: &Path| folder.join(".").canonicalize().is_ok_and(|folder| folder == pack);
    let as_given = file.ancestors().skip(1).find(|folder| here(folder));
    Some(as_given.unwrap_or(pack).join("prolog"))
}
