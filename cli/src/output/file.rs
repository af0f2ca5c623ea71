//! Files that are replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;

/// A place to write a result. It is checked before the work, so that a mistyped directory does
/// not cost the result of a long run.
pub(crate) struct Destination<'a> {
    given: &'a Path,
    /// With links followed, so that the file is replaced and a link to it survives.
    resolved: PathBuf,
}

impl<'a> Destination<'a> {
    pub(crate) fn check(given: &'a Path) -> Result<Self, Failure> {
        let resolved = fs::canonicalize(given).unwrap_or_else(|_| given.to_owned());
        let destination = Destination { given, resolved };
        let checked = match fs::metadata(given) {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => Ok(()),
            _ => destination.temporary().map(drop),
        };
        checked.map_err(|error| destination.failure(&error))?;
        Ok(destination)
    }

    pub(crate) fn write(&self, contents: &str) -> Result<(), Failure> {
        self.replace(contents.as_bytes()).map_err(|error| self.failure(&error))
    }

    /// As [`Self::write`], with the bare error.
    pub(crate) fn replace(&self, contents: &[u8]) -> io::Result<()> {
        let existing = fs::metadata(self.given).ok();
        if existing.as_ref().is_some_and(|found| !found.is_file()) {
            // A pipe or a device has nothing to lose, and must not be renamed over.
            return fs::write(self.given, contents);
        }
        let mut temporary = self.temporary()?;
        if let Some(found) = existing {
            temporary.as_file().set_permissions(found.permissions())?;
        }
        temporary.as_file_mut().write_all(contents)?;
        temporary.as_file().sync_all()?;
        temporary.persist(&self.resolved)?;
        Ok(())
    }

    /// A new file in the same directory, since a rename is atomic only within one file system.
    fn temporary(&self) -> io::Result<NamedTempFile> {
        let directory = self.resolved.parent().unwrap_or(Path::new(""));
        tempfile::Builder::new()
            .prefix(".primewitness-")
            .make_in(directory, |path| File::create_new(path))
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::new(format!("cannot write {}: {error}", self.given.display()))
    }
}
