//! `prove --checkpoint`: the file is replaced after each block, so a stop of any kind costs only
//! the blocks under way.

use std::fmt::Display;
use std::path::Path;

use primality::certificate::ProofCheckpoint;

use crate::document;
use crate::failure::Failure;
use crate::output::Destination;
use crate::session::Session;

/// The checkpoint in `path`, or `None` if there is no such file yet.
pub(super) fn load(path: &Path) -> Result<Option<ProofCheckpoint>, Failure> {
    let bytes =
        document::read_checkpoint(path, 256 << 20).map_err(|error| refusal(path, &error))?;
    let parse = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).parse();
    bytes.map(parse).transpose().map_err(|error| refusal(path, &error))
}

pub(super) fn refusal(path: &Path, cause: &dyn Display) -> Failure {
    Failure::new(format!("cannot resume from {}: {cause}", path.display()))
        .fix("the file is left as it is, so name another to start afresh")
}

pub(super) struct CheckpointFile<'a> {
    destination: Destination<'a>,
    has_failed: bool,
}

impl<'a> CheckpointFile<'a> {
    pub(super) fn new(path: &'a Path) -> Result<Self, Failure> {
        Ok(Self { destination: Destination::check(path)?, has_failed: false })
    }

    /// A failed write is reported once. The proof goes on, since stopping would lose it.
    pub(super) fn save(&mut self, checkpoint: &ProofCheckpoint, session: &Session) {
        if let Err(failure) = self.destination.write(&checkpoint.to_string())
            && !std::mem::replace(&mut self.has_failed, true)
        {
            session.fail(&failure);
        }
    }
}
