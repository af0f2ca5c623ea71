//! Finding the places at which a polynomial splits over the base.
//!
//! Each step is dearer than the one before, and sees fewer places:
//!
//! 1. The sieve adds log p wherever a prime p divides g. It leaves out the smallest primes.
//! 2. Where the sum is high, those are added too, and the sum is compared with log |g|.
//! 3. Where little more than a large prime is missing, g is divided.
//!
//! A place that is passed over only costs time, since a relation comes from an exact division.

use arith::Integer;
use arith::cost::{is_measuring, tally_word_operations};

use super::base::Base;
use super::polynomials::Family;
use super::relations::Relation;

/// A place is examined when its sum reaches this. The sums start so that this is the top bit.
const LIKELY: u8 = 128;

/// The bits that step 2 allows for prime powers and for rounding.
const SLACK_BITS: i32 = 1;

/// The relations of the family with this number.
pub(super) fn sieve_family(base: &Base, number: u64) -> Vec<Relation> {
    let largest_bits = base.kn.bits() / 2 + u64::from(base.half_width.ilog2());
    // Besides a large prime, step 1 allows for the smallest primes and for values below the largest.
    let unsieved_bits = 10 + base.kn.bits() / 22;
    let needed = largest_bits - u64::from(base.large_prime_bound.ilog2()) - unsieved_bits;
    let start = LIKELY - needed as u8;
    // One more place takes the additions that fall past the end, which spares a branch.
    let width = 2 * base.half_width as usize;
    let mut sums = vec![0; width + 1];
    let (mut family, mut relations) = (Family::new(base, number), Vec::new());
    loop {
        sums.fill(start);
        match is_measuring() {
            true => sieve::<true>(&family, &mut sums),
            false => sieve::<false>(&family, &mut sums),
        }
        let sizes = Sizes::of(&family);
        for_each_likely(&sums[..width], |place| {
            if is_promising(&family, &sizes, place, sums[place as usize] - start) {
                relations.extend(relation(&family, place));
            }
        });
        if !family.advance() {
            return relations;
        }
    }
}

/// Step 1. How often its loop turns depends only on the prime, which a processor can predict.
fn sieve<const COUNTED: bool>(family: &Family, sums: &mut [u8]) {
    let (base, width) = (family.base, sums.len() - 1);
    let [first, second] = &family.places;
    let primes = base.primes.iter().zip(&family.weights).zip(first.iter().zip(second));
    for ((&prime, &weight), (&first, &second)) in primes.skip(base.first_sieved) {
        let (prime, places) = (prime as usize, [first as usize, second as usize]);
        let add = |sum: &mut u8| {
            *sum = sum.wrapping_add(weight);
            if COUNTED {
                tally_word_operations(1);
            }
        };
        // This lets the compiler drop the bounds checks from the loop.
        assert!(places[0] < prime && places[1] < prime);
        let mut rest = &mut sums[..width];
        while rest.len() >= prime {
            let (turn, later) = rest.split_at_mut(prime);
            add(&mut turn[places[0]]);
            add(&mut turn[places[1]]);
            rest = later;
        }
        let last_turn = width - rest.len();
        for place in places {
            add(&mut sums[width.min(last_turn + place)]);
        }
    }
}

/// Visits the places whose sum has reached [`LIKELY`].
fn for_each_likely(sums: &[u8], mut visit: impl FnMut(u32)) {
    const TOP_BITS: u64 = u64::from_le_bytes([LIKELY; 8]);
    tally_word_operations(sums.len() as u64 / 8);
    for (chunk, bytes) in (0..).zip(sums.as_chunks::<64>().0) {
        let words = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
        if words.clone().fold(0, |all, word| all | word) & TOP_BITS == 0 {
            continue;
        }
        // Bit 8i + j of the mask is the top bit of byte i in word j.
        let mut mask =
            (0..).zip(words).fold(0, |mask, (j, word)| mask | (word & TOP_BITS) >> (7 - j));
        while mask != 0 {
            let (i, j) = (mask.trailing_zeros() / 8, mask.trailing_zeros() % 8);
            visit(64 * chunk + 8 * j + i);
            mask &= mask - 1;
        }
    }
}

/// The numbers of a polynomial, as closely as step 2 needs them.
struct Sizes {
    a: f64,
    b: f64,
    kn: f64,
    /// Each modulo 2^64.
    low_words: [u64; 3],
}

impl Sizes {
    fn of(family: &Family) -> Self {
        let (a, b, kn) = (&family.a, &family.b, &family.base.kn);
        let low_b = b.magnitude().low_u64();
        let low_b = if b.is_negative() { low_b.wrapping_neg() } else { low_b };
        let low_words = [a.low_u64(), low_b, kn.low_u64()];
        Self { a: a.to_f64(), b: b.to_f64(), kn: kn.to_f64(), low_words }
    }

    /// log₂ of the odd part of |g(x)|.
    fn odd_bits(&self, x: i64) -> f64 {
        let u = self.a * x as f64 + self.b;
        let g = (u * u - self.kn) / self.a;
        let [a, b, kn] = self.low_words;
        let u = a.wrapping_mul(x as u64).wrapping_add(b);
        let twos = u.wrapping_mul(u).wrapping_sub(kn).trailing_zeros();
        g.abs().log2() - f64::from(twos)
    }
}

/// Step 2, for a place at which the sieve found `sieved` bits.
fn is_promising(family: &Family, sizes: &Sizes, place: u32, sieved: u8) -> bool {
    let base = family.base;
    let mut found = i32::from(sieved);
    for (index, divides) in divisions(family, place).take(base.first_sieved - 1) {
        found += i32::from(divides) * i32::from(family.weights[index]);
    }
    tally_word_operations(4 * base.first_sieved as u64);
    let allowed = base.large_prime_bound.ilog2() as i32 + SLACK_BITS;
    sizes.odd_bits(i64::from(place) - i64::from(base.half_width)) <= f64::from(found + allowed)
}

/// The index of each odd prime of the base, and whether `place` is one of its places.
fn divisions<'a>(family: &'a Family, place: u32) -> impl Iterator<Item = (usize, bool)> + 'a {
    let [first, second] = &family.places;
    let places = first[1..].iter().zip(&second[1..]);
    let hits =
        family.base.odd_divisors.iter().zip(places).map(move |(divisor, (first, second))| {
            let ahead = u64::from(place) + divisor.prime();
            let is_in_step = |&start: &u32| divisor.divides(ahead - u64::from(start));
            is_in_step(first) | is_in_step(second)
        });
    (1..).zip(hits)
}

/// Step 3: the relation at `place`, if g splits there.
fn relation(family: &Family, place: u32) -> Option<Relation> {
    let base = family.base;
    let x = i64::from(place) - i64::from(base.half_width);
    let u = (Integer::from(&family.a) * x + &family.b).into_magnitude();
    let square = u.square();
    let mut rest = square.abs_diff(&base.kn) / &family.a;
    let twos = rest.trailing_zeros()?;
    rest >>= twos;

    // Each prime that has a place here divides once for sure. They go a word's worth at a time.
    let (mut factors, mut product) = (Vec::with_capacity(32), 1u64);
    tally_word_operations(4 * base.primes.len() as u64);
    for (index, divides) in divisions(family, place) {
        if divides && family.weights[index] != 0 {
            let prime = u64::from(base.primes[index]);
            if product.checked_mul(prime).is_none() {
                rest /= std::mem::replace(&mut product, 1);
            }
            product *= prime;
            factors.push(index);
        }
    }
    let mut cofactor = (rest / product).to_u64()?;

    // Any of them may divide again, and so may the primes of a.
    factors.extend(&family.factors);
    for position in 0..factors.len() {
        let index = factors[position];
        tally_word_operations(1);
        while let Some(quotient) = base.odd_divisors[index - 1].exact_quotient(cofactor) {
            tally_word_operations(1);
            cofactor = quotient;
            factors.push(index);
        }
    }
    if cofactor > base.large_prime_bound {
        return None;
    }
    factors.extend(std::iter::repeat_n(0, twos as usize));
    Some(Relation { u, is_negative: square < base.kn, factors, cofactor })
}
