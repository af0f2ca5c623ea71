//! PARI's two formats, which are nested vectors of decimal numbers.
//!
//! ```text
//! certificate = N  |  [step, …]  |  [N, [prime, …]]
//! step        = [N, t, s, a, [x, y]]
//! prime       = p  |  [p, a, certificate]
//! ```

mod tokens;

use arith::{Integer, Modulus, Natural};
use rand::rngs::ChaCha12Rng;
use rand::{Rng, SeedableRng};

use self::tokens::Tokens;
use super::text::{Contents, MOST_STEPS, ParseError, Result};
use crate::verifier::{Block, Reason};
use crate::{Cancelled, Control};

/// Whether the text starts as one of these certificates does.
pub(super) fn opens(text: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    start.starts_with(|c: char| c.is_ascii_digit())
}

pub(super) fn read(text: &str, control: Control) -> Result<Contents> {
    let mut reader = Reader { tokens: Tokens::new(text), blocks: Vec::new(), entries: 0 };
    let number = reader.certificate()?;
    reader.tokens.end()?;
    // The search is slow, so it waits until the whole text is known to be well formed.
    for Block { n, reason } in &mut reader.blocks {
        if let Reason::Bls5 { pairs } = reason {
            find_bases(n, pairs, control).map_err(ParseError::whole)?;
        }
    }
    Ok((number, reader.blocks))
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    blocks: Vec<Block>,
    /// The steps and primes so far.
    entries: usize,
}

/// Stands for a base that the text does not give. No block holds with it.
const NO_BASE: Natural = Natural::ZERO;

impl Reader<'_> {
    /// Reads a certificate, and returns the number that it is for.
    fn certificate(&mut self) -> Result<Natural> {
        if !self.tokens.is_at('[') {
            return self.tokens.natural();
        }
        self.tokens.open()?;
        let first = self.blocks.len();
        if self.tokens.is_at('[') {
            self.rest_of_list(Self::step)?;
        } else {
            self.primes_below()?;
        }
        Ok(self.blocks[first].n.clone())
    }

    /// One or more entries with commas between them, and the closing bracket.
    fn rest_of_list(&mut self, mut entry: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        loop {
            self.entries += 1;
            if self.entries > MOST_STEPS {
                let message = format_args!("over the limit of {MOST_STEPS} steps and primes");
                return Err(self.tokens.fault(message));
            }
            entry(self)?;
            if !self.tokens.is_at(',') {
                return self.tokens.close();
            }
            self.tokens.comma()?;
        }
    }

    /// The curve through (x, y) with this a has M = N + 1 − t points, and Q = M/s.
    fn step(&mut self) -> Result<()> {
        let tokens = &mut self.tokens;
        tokens.open()?;
        let n = tokens.natural()?;
        let (t, s, a) = (tokens.next_integer()?, tokens.next_integer()?, tokens.next_integer()?);
        tokens.comma()?;
        tokens.open()?;
        let (x, y) = (tokens.integer()?, tokens.next_integer()?);
        tokens.close()?;
        tokens.close()?;

        let m = Integer::from(&n + 1) - t;
        let reason = match m.div_rem_floor(&s) {
            Ok((q, remainder)) if remainder.is_zero() => {
                let b = &y * &y - &x * (&x * &x + &a);
                let b = b.rem_euclid(&n).unwrap_or_default().into();
                Reason::Ecpp { a, b, m, q, x, y }
            }
            _ => Reason::Broken { condition: "s divides N + 1 - t" },
        };
        self.blocks.push(Block { n, reason });
        Ok(())
    }

    /// `N, [prime, …]]`. PARI asks for F³ > N, which is within the bound of a BLS5 block.
    fn primes_below(&mut self) -> Result<()> {
        // Its block goes before those of the certificates inside it.
        let place = self.blocks.len();
        let n = self.tokens.natural()?;
        self.blocks.push(Block { n, reason: Reason::Small });
        let mut pairs = vec![(Natural::from(2u64), NO_BASE)];
        self.tokens.comma()?;
        self.tokens.open()?;
        self.rest_of_list(|reader| {
            match reader.prime()? {
                (p, a) if p == 2 => pairs[0].1 = a,
                pair => pairs.push(pair),
            }
            Ok(())
        })?;
        self.blocks[place].reason = Reason::Bls5 { pairs };
        self.tokens.close()
    }

    /// A prime with its base. The verifier sees whether the certificate inside is one for it.
    fn prime(&mut self) -> Result<(Natural, Natural)> {
        if !self.tokens.is_at('[') {
            return Ok((self.tokens.natural()?, NO_BASE));
        }
        self.tokens.open()?;
        let p = self.tokens.natural()?;
        self.tokens.comma()?;
        let a = self.tokens.natural()?;
        self.tokens.comma()?;
        self.certificate()?;
        self.tokens.close()?;
        Ok((p, a))
    }
}

/// Gives each prime q that lacks one a base a with a^((n−1)/q) ≠ 1.
///
/// Modulo a prime at least half of all bases serve. They are drawn at random, because a prime such
/// as k! + 1 has no small one for q = 2. Where none is found, the verifier will say what fails.
fn find_bases(
    n: &Natural,
    pairs: &mut [(Natural, Natural)],
    control: Control,
) -> std::result::Result<(), Cancelled> {
    const TRIES: usize = 64;
    if *n < 3 {
        return Ok(());
    }
    let modulus = Modulus::new(n).expect("n is not zero");
    let mut rng = ChaCha12Rng::seed_from_u64(0);
    let total = Some(pairs.len() as u64);
    'primes: for (done, (q, a)) in (0..).zip(pairs).filter(|(_, (_, a))| *a == NO_BASE) {
        let Ok((exponent, _)) = (n - 1).div_rem(q) else { break };
        let watch = || control.report("finding bases", done, total);
        for _ in 0..TRIES {
            watch()?;
            *a = Natural::from(rng.next_u64()) % (n - 2) + 2;
            if !modulus.try_pow(a, &exponent, |_, _| watch())?.is_one() {
                continue 'primes;
            }
        }
        // The block fails at this q, so the later ones need no base.
        break;
    }
    Ok(())
}
