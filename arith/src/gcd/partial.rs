//! Euclid's algorithm, stopped partway.

use super::reduction::Reduction;
use crate::Natural;
use crate::machine::Machine;

impl Natural {
    /// The first number below `bound` in Euclid's sequence: this, `other`, and then each remainder
    /// of the two before it. With a bound of 0 it is the 0 that ends the sequence.
    ///
    /// Cornacchia's algorithm and rational reconstruction stop there. It costs less than the gcd.
    ///
    /// ```
    /// use arith::Natural;
    ///
    /// // 97, 22, 9, 4, 1, 0. As 22² ≡ −1 modulo 97, this finds 97 = 9² + 4².
    /// let [p, root, bound] = [97u8, 22, 10].map(Natural::from);
    /// assert_eq!(p.first_remainder_below(&root, &bound), 9);
    /// ```
    pub fn first_remainder_below(&self, other: &Self, bound: &Self) -> Self {
        if self < bound {
            return self.clone();
        }
        // A reduction only ever subtracts the smaller number from the larger, as Euclid does. It
        // keeps both above the bound, so it cannot pass the remainder that is wanted.
        let (values, from) = ([self.clone(), other.clone()], &Machine::current().from);
        let mut reduction = Reduction::new(values, &mut [], (), from);
        reduction.reduce(bound.bits(), bound.bits() + 8);
        let [mut a, mut b] = reduction.values;
        while b >= *bound && !b.is_zero() {
            a %= &b;
            std::mem::swap(&mut a, &mut b);
        }
        b
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::rngs::ChaCha12Rng;

    use super::*;

    #[test]
    fn it_stops_where_plain_division_does() {
        let rng = &mut ChaCha12Rng::seed_from_u64(1);
        for bits in (0..400).chain([3000]) {
            let [a, b] = [bits, bits - bits % 7].map(|bits| Natural::random_bits(bits, rng));
            let mut sequence = vec![a.clone(), b.clone()];
            while let [.., x, y] = &sequence[..]
                && !y.is_zero()
            {
                sequence.push(x % y);
            }
            let met = &sequence[sequence.len() / 2];
            for bound in [met.clone(), met + 1, Natural::random_bits(bits / 3, rng), Natural::ZERO]
            {
                let expected = sequence.iter().find(|&it| *it < bound).unwrap_or(&Natural::ZERO);
                assert_eq!(a.first_remainder_below(&b, &bound), *expected, "{a} {b} {bound}");
            }
        }
    }
}
