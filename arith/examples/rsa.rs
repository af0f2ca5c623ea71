//! Textbook RSA, to show parsing, inverses, modular powers and Chinese remaindering.
//!
//! It has no padding, its primes are public and the arithmetic is not constant-time: it protects
//! nothing.

use arith::{Error, Modulus, Natural, chinese_remainder};

fn main() -> Result<(), Error> {
    let p: Natural = "170141183460469231731687303715884105727".parse()?;
    let q = Natural::power_of_two(255) - 19;
    let public = Natural::from(65_537u32);
    let private = public.inverse_mod(&(&p - 1).lcm(&(&q - 1)))?;

    let message = Natural::from_bytes_be(b"witnesses never lie");
    let sealed = Modulus::new(&(&p * &q))?.pow(&message, &public);
    println!("sealed: {sealed:#x}");

    let (mod_p, mod_q) = (sealed.pow_mod(&private, &p)?, sealed.pow_mod(&private, &q)?);
    let opened = chinese_remainder(&mod_p, &p, &mod_q, &q)?;
    println!("opened: {}", String::from_utf8_lossy(&opened.to_bytes_be()));
    Ok(())
}
