//! Generates a prime with Maurer's method, then checks its certificate as a stranger would: from
//! the text alone.

use std::error::Error;

use primality::Control;
use primality::certificate::{self, Certificate};
use primality::generate::{Generator, Method};
use rand::SeedableRng;
use rand::rngs::StdRng;

fn main() -> Result<(), Box<dyn Error>> {
    // A fixed seed makes the output repeatable. A secret prime needs a seed from the system.
    let mut rng = StdRng::seed_from_u64(1);
    let generated = Generator::new(Method::Maurer, 256).generate(&mut rng, Control::new())?;
    let text = generated.certificate.ok_or("Maurer's method always gives a proof")?.to_string();
    println!("{text}");

    let received: Certificate = text.parse()?;
    certificate::verify(&received, Control::new())?;
    println!("{} is proved prime", received.number());
    Ok(())
}
