//! The numbers of a run, from arguments, files or standard input.
//!
//! A file passes through these stages, and each keeps only what it has not yet handed on:
//!
//! 1. [`decode`] turns UTF-16 into UTF-8 and refuses what is not text.
//! 2. [`lines`] cuts the bytes into lines. Lines that are plain words go straight to the batch.
//! 3. [`layout`] drops comments and titles and joins the lines of one number, or [`table`] picks
//!    a column.
//! 4. [`list`] cuts a line into its numbers.
//!
//! What comes out is text. It is evaluated on demand, so that can happen on any thread, and a
//! batch of short texts for huge values stays small.

mod batch;
mod decode;
mod file;
mod layout;
mod lines;
mod list;
mod table;
mod title;
mod word;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::{fs, vec};

pub use self::batch::{Batch, Item};
pub use self::file::{File, Format};
pub use self::table::Column;
use crate::expression::{self, Error};

/// Where the numbers come from.
#[derive(clap::Args, Clone, Debug, Default)]
pub struct Sources {
    /// Numbers or expressions, such as 2^127-1 [default: standard input]
    #[arg(value_name = "N")]
    numbers: Vec<OsString>,

    /// Read numbers from a file; - is standard input
    #[arg(long = "file", short = 'f', value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// Read one CSV or TSV column, by name or from 1
    #[arg(long, value_name = "NAME|INDEX", conflicts_with = "numbers")]
    column: Option<Column>,

    /// One number a line: commas and spaces group digits
    #[arg(long)]
    one_per_line: bool,
}

impl Sources {
    /// Whether the input is one argument and nothing else.
    #[allow(dead_code)]
    pub fn is_one_argument(&self) -> bool {
        self.numbers.len() == 1 && self.files.is_empty()
    }
}

/// Yields the arguments and then the contents of each file, in batches. It waits for input only
/// when it has nothing to hand over.
pub struct Reader {
    arguments: vec::IntoIter<OsString>,
    paths: vec::IntoIter<PathBuf>,
    format: Format,
    file: Option<File<Box<dyn Read + Send>>>,
    /// The length of `file`, if it is a regular one.
    length: Option<u64>,
}

impl Reader {
    pub fn new(sources: Sources) -> Self {
        let Sources { numbers, mut files, column, one_per_line } = sources;
        if numbers.is_empty() && files.is_empty() {
            files.push("-".into());
        }
        let format = Format { column, one_per_line, may_be_empty: false };
        Self {
            arguments: numbers.into_iter(),
            paths: files.into_iter(),
            format,
            file: None,
            length: None,
        }
    }

    /// Accepts input that holds nothing at all, as GNU `factor` does.
    pub fn allow_empty(mut self) -> Self {
        self.format.may_be_empty = true;
        self
    }

    fn next_arguments(&mut self) -> Batch {
        let mut batch = Batch::new(None);
        while !batch.is_full()
            && let Some(argument) = self.arguments.next()
        {
            let text = argument.to_string_lossy();
            let text = text.trim();
            if !primality::expression::is_well_formed(text) && Path::new(&argument).is_file() {
                batch.refuse(text, None, Error::new("not a number").fix("--file reads a file"));
            } else {
                batch.push(text, None);
            }
        }
        batch
    }

    /// Makes `path` the current file, and returns what there is to say about that.
    fn open(&mut self, path: &Path) -> Batch {
        let mut batch = Batch::new(None);
        let name = (path != Path::new("-")).then(|| expression::printable(&path.to_string_lossy()));
        let source: io::Result<Box<dyn Read + Send>> = match name {
            Some(_) => fs::File::open(path).map(|file| Box::new(file) as _),
            None => Ok(Box::new(io::stdin())),
        };
        if name.is_none() && io::stdin().is_terminal() {
            batch.note("type one number a line; Ctrl-D ends the input".into());
        }
        // Where /dev/stdin does not exist, progress goes without a total.
        let metadata = fs::metadata(if name.is_some() { path } else { Path::new("/dev/stdin") });
        self.length = metadata.ok().filter(fs::Metadata::is_file).map(|file| file.len());
        match source {
            Ok(source) => self.file = Some(File::new(source, name, self.format.clone())),
            Err(error) => {
                let fault = Error::new(format!("cannot open the file: {error}"));
                batch.refuse(&path.to_string_lossy(), None, fault);
            }
        }
        batch
    }
}

impl Iterator for Reader {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        if self.arguments.len() > 0 {
            return Some(self.next_arguments());
        }
        loop {
            if let Some(file) = &mut self.file
                && let Some(mut batch) = file.next()
            {
                batch.position = self.length.map(|length| (file.bytes_read().min(length), length));
                return Some(batch);
            }
            self.file = None;
            let path = self.paths.next()?;
            let batch = self.open(&path);
            if batch.has_news() {
                return Some(batch);
            }
        }
    }
}
