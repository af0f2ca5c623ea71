//! `test --checkpoint`: one long test that survives being stopped.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use primality::checkpoint::{Checkpoint, Saver};
use primality::testing::{self, Test};

use super::{Arguments, method};
use crate::document;
use crate::failure::Failure;
use crate::input::{Batch, Reader};
use crate::interrupt::Interrupt;
use crate::output::Destination;
use crate::session::Session;

pub(super) fn run(
    arguments: &Arguments,
    path: &Path,
    test: &Test,
    reader: Reader,
    session: &Session,
) -> Result<(), Failure> {
    let batch = only_item(reader, session)?;
    let item = batch.item(0);
    let n = session.item(item)?;
    let refused = |cause: &dyn std::fmt::Display| {
        let failure = Failure::new(format!("cannot resume from {}: {cause}", path.display()));
        failure.fix("the file is left as it is, so name another to start afresh").at(item)
    };
    let resumed = load(path, n.bits()).map_err(|error| refused(&error))?;
    let destination = Destination::check(path)?;

    let mut last_saved = None;
    let mut save = |checkpoint: &Checkpoint| {
        destination.replace(checkpoint.to_string().as_bytes())?;
        last_saved = Some((checkpoint.step(), checkpoint.steps()));
        Ok(())
    };
    // The note waits for the first step, which shows that the library accepted the file.
    let resumed_at = resumed.as_ref().map(|checkpoint| (checkpoint.step(), checkpoint.steps()));
    let started = AtomicBool::new(false);
    let interrupt = Interrupt::install()?;
    let stop = || {
        if !started.swap(true, Relaxed) {
            interrupt.hold_back();
            if let Some((step, steps)) = resumed_at {
                session.note(format_args!("resuming at step {step} of {steps}"));
            }
        }
        interrupt.is_pending()
    };
    let saver = Saver::new(&mut save).resume(resumed);
    let saver = arguments.save_every.into_iter().fold(saver, Saver::every);
    let mut rng = session.rng()?;
    let (result, cost) = session.work_until(stop, |control| {
        arguments.cost.measure(|| test.run_with_checkpoints(&n, &mut rng, control, saver))
    });

    session.print_soon(|page| page.label(item.label()));
    let file = path.display();
    match (result, last_saved) {
        (Ok(verdict), _) => {
            session.print_soon(|page| page.verdict(item.text(), &n, &verdict, cost))
        }
        (Err(testing::Error::Cancelled), Some((step, steps))) => session.note(format_args!(
            "stopped at step {step} of {steps}; the same command resumes from {file}"
        )),
        (Err(testing::Error::Cancelled), None) => {}
        (Err(testing::Error::Checkpoint(error)), _) => session.fail(&refused(&error)),
        (Err(error), _) => session.fail(&method::failure(&error).at(item)),
    }
    session.flush();
    Ok(interrupt.release()?)
}

/// The batch that holds the one number which a checkpoint can serve.
fn only_item(reader: Reader, session: &Session) -> Result<Batch, Failure> {
    let noted = reader.inspect(|batch| batch.notes().iter().for_each(|note| session.note(note)));
    let mut batches = noted.filter(|batch| batch.len() > 0);
    match batches.next() {
        Some(batch) if batch.len() == 1 && batches.next().is_none() => Ok(batch),
        _ => Err(Failure::new("a checkpoint holds one test").fix("give exactly one number")),
    }
}

/// The checkpoint in `path` for a number of `bits` bits, or `None` if there is no such file yet.
fn load(path: &Path, bits: u64) -> io::Result<Option<Checkpoint>> {
    match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(error),
        Ok(found) if !found.is_file() => return Err(io::Error::other("it is not a regular file")),
        Ok(_) => {}
    }
    // A few residues in hexadecimal take under two bytes for each bit of the number.
    let bytes = document::read_at_most(File::open(path)?, 2 * bits + (32 << 20))?;
    Checkpoint::parse(&bytes).map(Some).map_err(io::Error::other)
}
