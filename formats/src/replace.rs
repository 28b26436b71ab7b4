//! Replacing a file whole, or not at all.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Gives the file at `path` the content that `write` produces, or leaves it as it was.
///
/// The content goes to a temporary file in the same folder, which is synced and then renamed, so
/// neither an error nor a kill nor a full disk harms the old file. Its permissions carry over, and
/// a symbolic link stays a link to the new content. A device, a pipe or an open descriptor such as
/// `/dev/stdout` cannot be replaced, and is written to.
///
/// The writer is not buffered.
///
/// # Errors
/// That of `write`, or that of the system. A file that may not be written to is not replaced.
pub fn replace_file(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let path = path.as_ref();
    replace(path, write).map_err(|error| match error.kind() {
        ErrorKind::Io(_) => error.in_file(path.display()),
        _ => error,
    })
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        other => Some(other?),
    };
    let replaceable = old.as_ref().is_none_or(Metadata::is_file);
    let Some(target) = follow_links(path)?.filter(|_| replaceable) else {
        return write(&mut OpenOptions::new().append(true).open(path)?);
    };
    if old.is_some() {
        // A rename asks only the folder for leave, so ask the file.
        OpenOptions::new().write(true).open(&target)?;
    }
    let folder = folder_of(&target);
    let mut temporary = tempfile::Builder::new()
        .prefix(".tritset-")
        .suffix(".tmp")
        .make_in(folder, |path| create(path, old.as_ref()))?;
    if let Some(old) = &old {
        inherit(temporary.as_file(), old)?;
    }
    write(temporary.as_file_mut())?;
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map_err(|refused| Error::from(refused.error))?;
    // Not every system can sync a folder, and the file is whole either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// The path at the end of any symbolic links, which need not exist, or `None` for a descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = folder_of(&path).canonicalize()?;
        if folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev")) {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file that is never open to more users than the one that it will replace.
fn create(path: &Path, old: Option<&Metadata>) -> io::Result<File> {
    let mut options = OpenOptions::new();
    if old.is_some() {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    options.write(true).create_new(true).open(path)
}

fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser may give a file away; others can at most keep its group.
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
    }
    match file.set_permissions(old.permissions()) {
        // File systems without permissions, such as FAT, refuse to set them.
        Err(error)
            if matches!(
                error.kind(),
                io::ErrorKind::Unsupported | io::ErrorKind::PermissionDenied
            ) =>
        {
            Ok(())
        }
        other => other,
    }
}
