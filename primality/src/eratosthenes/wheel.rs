//! The sieve of Eratosthenes on a wheel of 30.
//!
//! Only eight of every 30 numbers are prime to 2, 3 and 5, so one byte holds them: bit j of byte
//! i stands for 30i + `SPOKES[j]`. The multiples of a prime p that have a bit are p(30k + s) for
//! the eight spokes s. They lie in the bytes pk + ⌊ps/30⌋, at a bit that depends only on ps mod
//! 30. So the bitmap falls into *turns* of p bytes, and p clears the same eight bits in each.
//! With one loop for each value of p mod 30 the masks are constants, and a multiple costs one
//! instruction.
//!
//! What remains is to keep those bytes in the cache. Primes fall into four tiers:
//!
//! - Tiny ones hit so often that it is cheaper to AND a ready-made periodic pattern.
//! - Small ones sweep one block that fits the first-level cache before any moves to the next.
//! - Medium ones do the same with blocks that fit the second level.
//! - Large ones hit a block too seldom to gain. Each crosses the whole bitmap and is forgotten,
//!   so memory does not grow with the depth of the sieve.
//!
//! A sweep finishes its last turn even when that reaches into the next block. A prime's whole
//! state is therefore the byte at which its next turn starts.
//!
//! A measurement counts eight operations for a turn, and one for each word of a pattern applied.

use std::sync::LazyLock;

use arith::cost::{is_measuring, tally_word_operations};

use super::{primes, small_primes};

/// The residues modulo 30 that are prime to it.
pub(super) const SPOKES: [usize; 8] = [1, 7, 11, 13, 17, 19, 23, 29];

/// The largest prime of the tiny, the small and the medium tier.
const TINY: u64 = 163;
const SMALL: u64 = 6 << 10;
const MEDIUM: u64 = 256 << 10;

/// The bytes in a block of the small and of the medium tier.
const SMALL_BLOCK: usize = 24 << 10;
const MEDIUM_BLOCK: usize = 16 * SMALL_BLOCK;

/// The bit that stands for `residue` modulo 30, or 0 when it has none.
pub(super) const fn bit_of(residue: usize) -> u8 {
    const BITS: [u8; 30] = {
        let (mut bits, mut index) = ([0; 30], 0);
        while index < 8 {
            bits[SPOKES[index]] = 1 << index;
            index += 1;
        }
        bits
    };
    BITS[residue]
}

/// The bits of the spokes that satisfy `keep`.
pub(super) fn spokes_where(keep: impl Fn(u64) -> bool) -> u8 {
    SPOKES.into_iter().filter(|&spoke| keep(spoke as u64)).map(bit_of).sum()
}

/// The `len` bytes from byte `first` on, without 1 and the proper multiples of primes to `depth`.
pub(super) fn sieve(first: u64, len: usize, depth: u64) -> Vec<u8> {
    // The spare capacity lets the caller pad to whole words in place.
    let mut bytes = Vec::with_capacity(len + 8);
    bytes.resize(len, u8::MAX);

    let (mut small, mut medium) = (Tier::default(), Tier::default());
    // The turns that are crossed off here and not by a sweep.
    let mut turns = 0;
    for prime in primes(TINY + 1..=depth) {
        // Turn ⌊p/30⌋ holds p². Smaller multiples have a smaller prime factor, or are p itself.
        let square_turn = prime / 30 * prime;
        let turn = match square_turn.checked_sub(first) {
            Some(ahead) => ahead as i64,
            None => {
                turns += 1;
                cross_clipped(&mut bytes, prime, -((first % prime) as i64))
            }
        };
        if prime > MEDIUM || turn + prime as i64 > len as i64 {
            turns += cross_to_end(&mut bytes, prime, turn);
        } else if prime > SMALL {
            medium.add(prime, turn);
        } else {
            small.add(prime, turn);
        }
    }

    for start in (0..len).step_by(SMALL_BLOCK) {
        let end = (start + SMALL_BLOCK).min(len);
        apply_patterns(&mut bytes[start..end], first + start as u64);
        small.sweep(&mut bytes, end);
        if end.is_multiple_of(MEDIUM_BLOCK) || end == len {
            medium.sweep(&mut bytes, end);
        }
    }
    for sweeper in small.classes.iter().chain(&medium.classes).flatten() {
        turns += cross_to_end(&mut bytes, sweeper.prime.into(), sweeper.turn.into());
    }
    tally_word_operations(8 * turns);
    restore_tiny_primes(&mut bytes, first);
    bytes
}

/// Crosses off what lies inside `bytes` of the turn that starts at `turn`; returns the next turn.
#[inline]
fn cross_clipped(bytes: &mut [u8], prime: u64, turn: i64) -> i64 {
    for spoke in SPOKES {
        let multiple = prime * spoke as u64;
        if let Ok(index) = usize::try_from(turn + (multiple / 30) as i64)
            && let Some(byte) = bytes.get_mut(index)
        {
            *byte &= !bit_of((multiple % 30) as usize);
        }
    }
    turn + prime as i64
}

/// Crosses off every turn from `turn` on, and returns how many there were.
#[inline]
fn cross_to_end(bytes: &mut [u8], prime: u64, mut turn: i64) -> u64 {
    let mut turns = 0;
    while turn < bytes.len() as i64 {
        turn = cross_clipped(bytes, prime, turn);
        turns += 1;
    }
    turns
}

/// A sieving prime and the byte at which its next turn starts.
struct Sweeper {
    prime: u32,
    turn: u32,
}

/// Sieving primes, sorted by their residue modulo 30.
#[derive(Default)]
struct Tier {
    classes: [Vec<Sweeper>; 8],
}

impl Tier {
    fn add(&mut self, prime: u64, turn: i64) {
        let class = bit_of((prime % 30) as usize).trailing_zeros() as usize;
        self.classes[class].push(Sweeper { prime: prime as u32, turn: turn as u32 });
    }

    /// Crosses off every turn that starts before `end` and lies wholly inside `bytes`.
    fn sweep(&mut self, bytes: &mut [u8], end: usize) {
        let sweeps = [
            sweep::<1>,
            sweep::<7>,
            sweep::<11>,
            sweep::<13>,
            sweep::<17>,
            sweep::<19>,
            sweep::<23>,
            sweep::<29>,
        ];
        let before = is_measuring().then(|| self.turns_from_origin());
        for (sweep, class) in sweeps.into_iter().zip(&mut self.classes) {
            sweep(class, bytes, end);
        }
        if let Some(before) = before {
            tally_word_operations(8 * (self.turns_from_origin() - before));
        }
    }

    /// This grows by one with each turn that a sweep takes, so the hot loop needs no counter.
    fn turns_from_origin(&self) -> u64 {
        let sweepers = self.classes.iter().flatten();
        sweepers.map(|sweeper| u64::from(sweeper.turn / sweeper.prime)).sum()
    }
}

/// The hot loop, for primes that are `RESIDUE` modulo 30.
fn sweep<const RESIDUE: usize>(class: &mut [Sweeper], bytes: &mut [u8], end: usize) {
    for sweeper in class {
        let prime = sweeper.prime as usize;
        let offsets = SPOKES.map(|spoke| prime / 30 * spoke + RESIDUE * spoke / 30);
        // This lets the compiler drop the eight bounds checks from the loop.
        assert!(offsets.iter().all(|&offset| offset < prime));
        let limit = bytes.len().min(end + prime - 1);
        let Some(mut rest) = bytes.get_mut(sweeper.turn as usize..limit) else { continue };
        while rest.len() >= prime {
            let (turn, later) = rest.split_at_mut(prime);
            for (offset, spoke) in offsets.into_iter().zip(SPOKES) {
                turn[offset] &= !bit_of(RESIDUE * spoke % 30);
            }
            rest = later;
        }
        sweeper.turn = (limit - rest.len()) as u32;
    }
}

fn tiny_primes() -> impl Iterator<Item = u64> {
    small_primes()[3..].iter().map(|&prime| prime.into()).take_while(|&prime| prime <= TINY)
}

/// Clears every multiple of the tiny primes from `block`, which starts at byte `first`.
fn apply_patterns(block: &mut [u8], first: u64) {
    /// Each is one period of the bitmap sieved by a few primes: as many bytes as their product.
    static PATTERNS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
        const LONGEST: usize = 32 << 10;
        let mut patterns = vec![vec![u8::MAX]];
        for prime in tiny_primes() {
            // The prime joins the last pattern if that has room, and else starts a new one.
            let last = patterns.pop_if(|last| last.len() * prime as usize <= LONGEST);
            let period = last.unwrap_or_else(|| vec![u8::MAX]);
            let mut pattern = period.repeat(prime as usize);
            cross_to_end(&mut pattern, prime, 0);
            patterns.push(pattern);
        }
        patterns
    });
    for pattern in PATTERNS.iter() {
        tally_word_operations(block.len().div_ceil(8) as u64);
        let and = |bytes: &mut [u8], masks: &[u8]| {
            bytes.iter_mut().zip(masks).for_each(|(byte, mask)| *byte &= mask);
        };
        let phase = (first % pattern.len() as u64) as usize;
        let (head, tail) = block.split_at_mut(block.len().min(pattern.len() - phase));
        and(head, &pattern[phase..]);
        tail.chunks_mut(pattern.len()).for_each(|period| and(period, pattern));
    }
}

/// The patterns clear the tiny primes themselves, and nothing clears 1.
fn restore_tiny_primes(bytes: &mut [u8], first: u64) {
    for prime in tiny_primes().filter(|prime| prime / 30 >= first) {
        if let Some(byte) = bytes.get_mut((prime / 30 - first) as usize) {
            *byte |= bit_of((prime % 30) as usize);
        }
    }
    if first == 0 {
        bytes[0] &= !bit_of(1);
    }
}
