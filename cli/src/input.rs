//! The numbers of a run, from arguments, files or standard input.
//!
//! A file passes through these stages, and each keeps only what it has not yet handed on:
//!
//! 1. [`decode`] turns UTF-16 into UTF-8 and refuses what is not text.
//! 2. [`lines`] cuts the bytes into lines. Lines that are plain words go straight to the batch.
//! 3. [`formats`] gives each line to the format that knows its shape. A format puts numbers and
//!    errors into the [`sink`], where [`list`] cuts a line that holds several.
//!
//! What comes out is text. It is evaluated on demand, so that can happen on any thread, and a
//! batch of short texts for huge values stays small.

mod arguments;
mod batch;
mod decode;
mod file;
mod formats;
mod line;
mod lines;
mod list;
mod prose;
mod separator;
mod settings;
mod sink;
mod value;
mod word;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::{fs, vec};

use self::batch::Origin;
pub use self::batch::{Batch, Item};
pub use self::file::File;
pub use self::settings::Settings;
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

    #[command(flatten)]
    settings: Settings,
}

impl Sources {
    /// Whether the input is one argument and nothing else.
    pub fn is_one_argument(&self) -> bool {
        self.numbers.len() == 1 && self.files.is_empty()
    }
}

/// Names the options of [`Settings`] under `--file`, so that the help of `command` fits a screen.
/// The manual page describes each of them.
pub fn fold_help(command: clap::Command) -> clap::Command {
    const FILE: &str = "Read FILE (- is stdin), as told by --one-per-line,\n\
                        --radix 16, --column NAME|INDEX and --label COLUMN";
    if command.get_arguments().all(|option| option.get_id() != "one_per_line") {
        return command;
    }
    command.mut_args(|option| match option.get_id().as_str() {
        "column" | "label" | "radix" | "one_per_line" => option.hide(true),
        "files" => option.help(FILE),
        _ => option,
    })
}

/// Yields the arguments and then the contents of each file, in batches. It waits for input only
/// when it has nothing to hand over.
pub struct Reader {
    arguments: Vec<OsString>,
    may_be_negative: bool,
    paths: vec::IntoIter<PathBuf>,
    settings: Settings,
    file: Option<File<Box<dyn Read + Send>>>,
    /// The length of `file`, if it is a regular one.
    length: Option<u64>,
}

impl Reader {
    pub fn new(sources: Sources) -> Self {
        let Sources { numbers: arguments, mut files, settings } = sources;
        if arguments.is_empty() && files.is_empty() {
            files.push("-".into());
        }
        let paths = files.into_iter();
        Self { arguments, may_be_negative: false, paths, settings, file: None, length: None }
    }

    /// For the command that stands in for GNU `factor`.
    pub fn replacing_gnu(mut self) -> Self {
        self.settings.replaces_gnu = true;
        self
    }

    /// For a command to which the arguments `2^7 -1` are two numbers.
    pub fn with_negatives(self) -> Self {
        Self { may_be_negative: true, ..self }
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
            Ok(source) => self.file = Some(File::new(source, name, self.settings.clone())),
            Err(error) => {
                let fault = Error::new(format!("cannot open the file: {error}"));
                batch.refuse(&path.to_string_lossy(), Origin::default(), fault);
            }
        }
        batch
    }
}

impl Iterator for Reader {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        if !self.arguments.is_empty() {
            let texts = std::mem::take(&mut self.arguments);
            return Some(arguments::read(&texts, self.settings.radix, self.may_be_negative));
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
