//! Running other programs, on the same GMP as ours is measured against.

use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{env, fs};

/// What the program prints, or `None` if it is missing or fails.
pub fn output(program: &str, arguments: &[&str]) -> Option<String> {
    let mut command = Command::new(program);
    command.args(arguments).env("LD_PRELOAD", env::var("NATIVE_GMP").ok()?).stdin(Stdio::null());
    let output = command.output().ok().filter(|output| output.status.success())?;
    String::from_utf8(output.stdout).ok()
}

/// The seconds that PARI/GP takes for `expression` on one thread, after `setup`, and its value.
/// It times itself, so that its start does not count.
pub fn gp(setup: &str, expression: &str) -> Option<(f64, String)> {
    let script = Scratch::holding(&format!(
        "default(nbthreads, 1); {setup}; start = getwalltime(); value = {expression}; \
         print(getwalltime() - start); print(value)"
    ));
    let printed = output("gp", &["-q", "-f", "-s", "1G", &script.0])?;
    let (milliseconds, value) = printed.split_once('\n')?;
    Some((milliseconds.parse::<f64>().ok()? / 1e3, value.trim().to_owned()))
}

/// The path of a file that is removed afterwards.
pub struct Scratch(pub String);

impl Scratch {
    pub fn holding(text: &str) -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let name = format!("input-{}-{}", std::process::id(), COUNT.fetch_add(1, Relaxed));
        let path = format!("{}/target/{name}", env!("CARGO_MANIFEST_DIR"));
        fs::write(&path, text).unwrap();
        Self(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}
