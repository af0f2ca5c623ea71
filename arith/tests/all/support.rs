//! Operands that provoke rare carries, and judges that use nothing of the engine but its bytes.

use std::cell::Cell;
use std::collections::BTreeSet;

use arith::cost::{self, Model};
use arith::{Context, Kernel, LIMB_BITS, Natural, algorithms};
use rand::rngs::StdRng;
use rand::{Rng, RngExt, SeedableRng};

pub const LIMB: u64 = LIMB_BITS as u64;

/// The largest prime below 2^64. A wrong number has the right residue once in 2^64 tries.
pub const PRIME: u128 = (1 << 64) - 59;

pub fn natural(value: u128) -> Natural {
    Natural::from(value)
}

/// 2^`bits` − 1.
pub fn ones(bits: u64) -> Natural {
    Natural::power_of_two(bits) - 1
}

pub fn residue(value: &Natural) -> u128 {
    value.to_bytes_be().iter().fold(0, |rest, &byte| (rest << 8 | u128::from(byte)) % PRIME)
}

/// Whether `total` = `a`·`b` + `c` modulo `PRIME`.
pub fn balances(total: &Natural, a: &Natural, b: &Natural, c: &Natural) -> bool {
    residue(total) == (residue(a) * residue(b) + residue(c)) % PRIME
}

/// Whether the tests were told that they run in an emulator. qemu works out each operation on doubles
/// in software, so there the twins and the longest operands would take hours.
fn is_emulated() -> bool {
    std::env::var_os("PRIMEWITNESS_EMULATED").is_some()
}

thread_local! {
    static HAS_TWINS: Cell<bool> = Cell::new(!is_emulated());
}

/// Runs `test` on the processor's own kernels only. A twin is up to fifty times slower.
pub fn without_twins(test: impl FnOnce()) {
    let had_twins = HAS_TWINS.replace(false);
    test();
    HAS_TWINS.set(had_twins);
}

/// A context for each kernel of this processor, the portable one first. Then come the portable twins
/// of the kernels with vectors, so that their algorithms are tested on any processor.
pub fn contexts() -> Vec<Context> {
    let real = Kernel::ALL.iter().flat_map(|&kernel| Context::with_kernel(kernel));
    let twins = [Kernel::Avx2, Kernel::Ifma].into_iter().flat_map(Context::emulating);
    real.chain(twins.filter(|_| HAS_TWINS.get())).collect()
}

/// A few short lengths in limbs, and those just below, at and above each threshold up to `most`
/// whose name has one of `words`. Twice the threshold is there too, where a split meets it again.
///
/// The thresholds are those of every kernel, and those of the algorithms when called by name.
pub fn lengths_around(words: &[&str], most: u64) -> BTreeSet<u64> {
    let mut thresholds = cost::measure(Model::Karatsuba, algorithms::thresholds).0;
    thresholds.extend(contexts().iter().flat_map(|context| context.run(algorithms::thresholds)));
    let mut lengths: BTreeSet<u64> = (1..=9).collect();
    for word in words {
        let named: Vec<_> = thresholds.iter().filter(|it| it.name.contains(word)).collect();
        assert!(!named.is_empty(), "no threshold has {word} in its name");
        for at in named.iter().map(|it| it.limbs as u64) {
            lengths.extend([at - 1, at, at + 1, 2 * at + 1]);
        }
    }
    let most = if is_emulated() { most.min(250) } else { most };
    lengths.retain(|&length| length <= most);
    lengths
}

/// A seeded source of numbers rich in all-ones and all-zero limbs.
pub struct Operands(pub StdRng);

impl Operands {
    pub fn new(seed: u64) -> Self {
        Self(StdRng::seed_from_u64(seed))
    }

    /// A number from `low` to `high` inclusive.
    pub fn choose(&mut self, low: u64, high: u64) -> u64 {
        self.0.random_range(low..=high)
    }

    /// A number of exactly `bits` bits.
    pub fn bits(&mut self, bits: u64) -> Natural {
        let limb_bytes = LIMB as usize / 8;
        let mut bytes = vec![0; bits.div_ceil(8) as usize];
        let run = limb_bytes * self.0.random_range(1..=bytes.len() / limb_bytes / 4 + 1);
        let kinds = self.choose(2, 6);
        for run in bytes.chunks_mut(run) {
            match self.choose(0, kinds) {
                0 => run.fill(0),
                1 => run.fill(u8::MAX),
                _ => self.0.fill_bytes(run),
            }
        }
        if let Some(top) = bytes.last_mut() {
            let highest = 1 << ((bits - 1) % 8);
            *top = *top & (highest - 1) | highest;
        }
        Natural::from_bytes_le(&bytes)
    }

    /// A number of exactly `limbs` limbs, whose top limb is full half of the time.
    pub fn limbs(&mut self, limbs: u64) -> Natural {
        let spare = self.choose(0, 1) * self.choose(0, LIMB - 1);
        self.bits(limbs * LIMB - spare)
    }

    /// An odd number of exactly `bits` bits.
    pub fn odd(&mut self, bits: u64) -> Natural {
        self.bits(bits) | Natural::ONE
    }

    /// All ones, then drawn numbers: more of them where they are short and so cheap.
    pub fn several(&mut self, limbs: u64) -> Vec<Natural> {
        let drawn = (0..(200 / limbs).clamp(1, 6)).map(|_| self.limbs(limbs));
        [ones(limbs * LIMB)].into_iter().chain(drawn).collect()
    }
}

/// Arithmetic on `u128` that cannot overflow, by the slowest and plainest means.
pub mod plain {
    pub fn add_mod(a: u128, b: u128, n: u128) -> u128 {
        let (a, b) = (a % n, b % n);
        if a >= n - b { a - (n - b) } else { a + b }
    }

    pub fn sub_mod(a: u128, b: u128, n: u128) -> u128 {
        add_mod(a, n - b % n, n)
    }

    pub fn mul_mod(a: u128, b: u128, n: u128) -> u128 {
        match a.checked_mul(b) {
            Some(product) => product % n,
            None => add_mod(mul_mod(add_mod(a, a, n), b / 2, n), a * (b % 2), n),
        }
    }

    pub fn pow_mod(a: u128, e: u128, n: u128) -> u128 {
        match e {
            0 => 1 % n,
            _ => mul_mod(pow_mod(mul_mod(a, a, n), e / 2, n), if e % 2 == 1 { a } else { 1 }, n),
        }
    }

    pub fn gcd(a: u128, b: u128) -> u128 {
        if b == 0 { a } else { gcd(b, a % b) }
    }

    pub fn jacobi(a: u128, n: u128) -> i8 {
        let sign = |negative| if negative { -1 } else { 1 };
        match a % n {
            0 => i8::from(n == 1),
            a if a % 2 == 0 => sign(matches!(n % 8, 3 | 5)) * jacobi(a / 2, n),
            a => sign(a % 4 == 3 && n % 4 == 3) * jacobi(n, a),
        }
    }
}
