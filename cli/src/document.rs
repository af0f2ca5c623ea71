//! Files that are read whole: certificates, checkpoints and known answers.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::UTF_8;

use crate::failure::Failure;

/// Far above any real certificate or file of known answers, and it keeps a device or a disk image
/// given by mistake from filling the memory.
const MOST_TEXT_BYTES: u64 = 32 << 20;

/// The text of a file, or of stdin for `-`. A byte-order mark selects UTF-8 or UTF-16.
pub(crate) fn read_text(path: &Path) -> Result<String, Failure> {
    let read = if path == Path::new("-") {
        read_at_most(io::stdin(), MOST_TEXT_BYTES)
    } else {
        File::open(path).and_then(|file| read_at_most(file, MOST_TEXT_BYTES))
    };
    let bytes = read.map_err(|error| Failure::new(format!("cannot read it: {error}")))?;
    Ok(UTF_8.decode(&bytes).0.into_owned())
}

/// The bytes of a checkpoint, or `None` if there is no such file yet.
pub(crate) fn read_checkpoint(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
        Ok(found) if !found.is_file() => Err(io::Error::other("it is not a regular file")),
        Ok(_) => read_at_most(File::open(path)?, limit).map(Some),
    }
}

/// All of `source`, or an error as soon as it passes `limit` bytes.
pub(crate) fn read_at_most(source: impl Read, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit {
        return Err(io::Error::other(format!("it is over the limit of {} MiB", limit >> 20)));
    }
    Ok(bytes)
}
