//! Links the GMP that `run` builds.

fn main() {
    println!("cargo::rustc-link-search=native={}/target/gmp/.libs", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-lib=static=gmp");
}
