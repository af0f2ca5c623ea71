//! Shows which of the first bases are witnesses for 1729 under each definition.

use arith::Natural;
use primality::witness::{Error, Witness};

fn main() -> Result<(), Error> {
    let n = Natural::from(1729u32);
    for definition in Witness::ALL {
        print!("{:>12}:", definition.name());
        for base in (2..=20u32).map(Natural::from) {
            if definition.examine(&n, &base)?.is_some() {
                print!(" {base}");
            }
        }
        println!();
    }
    Ok(())
}
