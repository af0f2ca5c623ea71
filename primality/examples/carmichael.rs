//! A Carmichael number fools Fermat's test, and the Miller–Rabin test sees through it.

use std::error::Error;

use arith::Natural;
use primality::Control;
use primality::testing::{Method, Test};
use rand::SeedableRng;
use rand::rngs::StdRng;

fn main() -> Result<(), Box<dyn Error>> {
    let n: Natural = "651693055693681".parse()?;
    let mut rng = StdRng::seed_from_u64(1);
    for method in [Method::Fermat, Method::MillerRabin] {
        let verdict = Test::new(method).rounds(20).run(&n, &mut rng, Control::new())?;
        println!("{}: {verdict}", method.name());
        assert!(verdict.recheck(&n), "the evidence stands on its own");
    }
    Ok(())
}
