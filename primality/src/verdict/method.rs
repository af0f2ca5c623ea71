//! The tests by name.

use std::fmt;

/// A way to test a number n.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Small divisors; then a proof for words and Mersenne, Proth and Riesel numbers; else Baillie–PSW.
    #[default]
    Auto,
    /// Divides by 2..n.
    Naive,
    /// Divides by 2, 3 and 6j ± 1 up to √n.
    Trial,
    /// Compares (n − 1)! with −1.
    Wilson,
    /// Looks for a Fermat witness. Carmichael numbers leave it without an error bound.
    Fermat,
    /// Looks for an Euler witness, for n ≡ 3 (mod 4) only. The error is at most 2^−t in t rounds.
    SimplifiedSolovayStrassen,
    /// Wants every a^((n−1)/2) to be ±1 and one to be −1. It errs both ways, each at most 2^−t.
    Lehmann,
    /// Looks for a Jacobi witness. The error is at most 2^−t.
    SolovayStrassen,
    /// Looks for a strong witness. The error is at most 4^−t.
    MillerRabin,
    /// Tries every base up to 2 ln² n: a proof if the extended Riemann hypothesis holds.
    Miller,
    /// Factors n − 1 and looks for a base of that order.
    Lucas,
    /// Like [`Lucas`](Self::Lucas), with only part of n − 1 factored.
    Pocklington,
    /// Decides n = h·2^e + 1, with h odd and below 2^e, by one power.
    Proth,
    /// Decides n = 2^s − 1 by s − 2 squarings.
    LucasLehmer,
    /// A strong test to base 2, then a strong Lucas test with Selfridge's parameters.
    BailliePsw,
    /// The deterministic polynomial-time test of Agrawal, Kayal and Saxena.
    Aks,
    /// Decides n = k·2^e − 1, with k odd and below 2^e, by e − 2 squarings.
    Riesel,
    /// Like [`Pocklington`](Self::Pocklington), with part of n + 1 factored.
    Morrison,
    /// Proves any prime, by elliptic curves where n ± 1 offer nothing shorter.
    Ecpp,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Naive,
        Self::Trial,
        Self::Wilson,
        Self::Fermat,
        Self::SimplifiedSolovayStrassen,
        Self::Lehmann,
        Self::SolovayStrassen,
        Self::MillerRabin,
        Self::Miller,
        Self::Lucas,
        Self::Pocklington,
        Self::Proth,
        Self::LucasLehmer,
        Self::BailliePsw,
        Self::Aks,
        Self::Riesel,
        Self::Morrison,
        Self::Ecpp,
    ];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        self.name_and_summary().0
    }

    /// Other names that it goes by.
    pub fn aliases(self) -> &'static [&'static str] {
        if self == Self::MillerRabin { &["rabin-miller", "artjuhov"] } else { &[] }
    }

    /// The method with this [`name`](Self::name) or [alias](Self::aliases).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.name() == name || it.aliases().contains(&name))
    }

    /// What the method does, in a short line of text.
    pub fn summary(self) -> &'static str {
        self.name_and_summary().1
    }

    fn name_and_summary(self) -> (&'static str, &'static str) {
        match self {
            Self::Auto => ("auto", "the fastest sound route"),
            Self::Naive => ("naive", "divide by every number below n"),
            Self::Trial => ("trial", "divide by 2, 3 and 6j-1, 6j+1 up to the square root"),
            Self::Wilson => ("wilson", "compare (n-1)! with -1"),
            Self::Fermat => ("fermat", "look for a Fermat witness; no error bound"),
            Self::SimplifiedSolovayStrassen => {
                ("simplified-solovay-strassen", "look for an Euler witness; n = 3 mod 4 only")
            }
            Self::Lehmann => ("lehmann", "want each a^((n-1)/2) to be 1 or -1, and one -1"),
            Self::SolovayStrassen => ("solovay-strassen", "look for a Jacobi witness"),
            Self::MillerRabin => ("miller-rabin", "look for a strong witness"),
            Self::Miller => ("miller", "try every base up to 2 (ln n)^2 as a strong witness"),
            Self::Lucas => ("lucas", "prove n prime from all the factors of n-1"),
            Self::Pocklington => ("pocklington", "prove n prime from some factors of n-1"),
            Self::Proth => ("proth", "decide h*2^e+1, for an odd h below 2^e"),
            Self::LucasLehmer => ("lucas-lehmer", "decide 2^s-1"),
            Self::BailliePsw => ("baillie-psw", "a strong test to base 2 and a strong Lucas test"),
            Self::Aks => ("aks", "Agrawal-Kayal-Saxena: polynomial time, but slow"),
            Self::Riesel => ("riesel", "decide k*2^e-1, for an odd k below 2^e"),
            Self::Morrison => ("morrison", "prove n prime from some factors of n+1"),
            Self::Ecpp => ("ecpp", "prove any prime, by elliptic curves"),
        }
    }

    /// Whether [`Test::rounds`](crate::testing::Test::rounds) has any effect.
    pub fn takes_rounds(self) -> bool {
        self == Self::Auto || self.default_rounds() > 0
    }

    /// Whether [`Test::bases`](crate::testing::Test::bases) has any effect.
    pub fn takes_bases(self) -> bool {
        self == Self::Proth || self.takes_rounds()
    }

    /// Whether [`Test::run_with_checkpoints`](crate::testing::Test::run_with_checkpoints) accepts it.
    pub fn takes_checkpoints(self) -> bool {
        matches!(self, Self::Auto | Self::Proth | Self::LucasLehmer | Self::Riesel)
    }

    /// Enough random bases for an error of 2^−128.
    pub(crate) fn default_rounds(self) -> u32 {
        match self {
            Self::MillerRabin => 64,
            Self::Fermat
            | Self::SimplifiedSolovayStrassen
            | Self::Lehmann
            | Self::SolovayStrassen => 128,
            // A share φ(n−1)/(n−1) of a prime's bases will do. That is over 1/12 unless n − 1 has
            // more than a hundred prime factors, and (11/12)^1024 < 2^−128.
            Self::Lucas | Self::Pocklington => 1024,
            _ => 0,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
