//! Why each test works, for a student who is about to read its steps.

use primality::testing::Method;

pub(super) fn of(method: Method) -> Option<&'static str> {
    Some(match method {
        Method::Auto => {
            "Most composites have a small divisor, so division comes first. What is left gets a \
             proof if it fits 64 bits or is a Mersenne, Proth or Riesel number, and else \
             Baillie-PSW."
        }
        Method::Naive => {
            "This is the definition of a prime, taken at its word. One more bit doubles the work."
        }
        Method::Trial => {
            "If n = ab, then a or b is at most the square root of n. Past 2 and 3, every prime is \
             next to a multiple of 6. Two more bits double the work."
        }
        Method::Wilson => {
            "Modulo a prime, each number but 1 and -1 has an inverse other than itself, so all \
             else cancels in (n-1)! and leaves -1. For a composite, (n-1)! shares a factor with n."
        }
        Method::Fermat => {
            "Modulo a prime, multiplying by a only reorders 1, ..., n-1, so a^(n-1) = 1. Any other \
             value proves n composite. But a Carmichael number, such as 561, gives 1 for every \
             base that is prime to it, so passing bounds nothing."
        }
        Method::SimplifiedSolovayStrassen => {
            "Modulo a prime, a^((n-1)/2) squares to 1, so it is 1 or -1. For a composite that is \
             3 mod 4, at least half of the bases give something else."
        }
        Method::Lehmann => {
            "Modulo a prime, a^((n-1)/2) is 1 for half of the bases and -1 for the others. A \
             composite either never gives -1, or gives a third value for at least half of them."
        }
        Method::SolovayStrassen => {
            "Modulo a prime, a^((n-1)/2) is 1 if a is a square and -1 if not. The Jacobi symbol \
             (a/n) finds the same sign by reciprocity. For a composite the two disagree, or a \
             shares a factor with n, for at least half of the bases."
        }
        Method::MillerRabin => {
            "Modulo a prime, a^(n-1) = 1, and 1 has no square roots but 1 and -1. So the chain of \
             squares that leads to a^(n-1) starts at 1 or passes through -1. For a composite, at \
             least three quarters of the bases break that rule."
        }
        Method::Miller => {
            "This is Miller-Rabin without chance. If the extended Riemann hypothesis holds, every \
             odd composite has a strong witness of at most 2 (ln n)^2, so all those are tried."
        }
        Method::Lucas => {
            "If the powers of a first return to 1 at a^(n-1), they run through n-1 different \
             numbers that are prime to n, and only a prime has that many. An earlier return would \
             show at some a^((n-1)/q) with q prime."
        }
        Method::Pocklington => {
            "Lucas's idea with only a part F of n-1 factored. The base shows that every prime \
             factor of n is 1 mod F. If F is large, there is no room for two of them."
        }
        Method::Proth => {
            "If n = h*2^e + 1 and a^((n-1)/2) = -1, then every prime factor of n is 1 mod 2^e, and \
             with h < 2^e there is no room for two. For a prime, any base with (a/n) = -1 will do."
        }
        Method::LucasLehmer => {
            "With w = 2 + sqrt(3), the value x_i is w^(2^i) + w^(-2^i). So x_(s-2) = 0 says that w \
             has order 2^s modulo each prime factor p of n = 2^s - 1. That order is below p^2, so \
             every p is above the square root of n."
        }
        Method::BailliePsw => {
            "Each half is passed by every prime and by a few composites, but by composites of \
             different kinds. None below 2^64 passes both, and none is known above."
        }
        Method::Aks => {
            "n divides all the inner binomial coefficients of (X + a)^n only if it is prime. That \
             polynomial is too long to write down, but it is enough to check it mod X^r - 1, for \
             one small r and a few a."
        }
        Method::Riesel => {
            "This is Lucas-Lehmer for n = k*2^e - 1. With w a root of x^2 - Px + 1, the value x_i \
             is w^(k*2^i) + w^(-k*2^i). So x_(e-2) = 0 says that w^k has order 2^e modulo each \
             prime factor of n, which is then 1 or -1 mod 2^e. With k < 2^e there is no room for two."
        }
        Method::Morrison => {
            "Pocklington's idea with n+1 for n-1. Modulo a prime with (D/n) = -1, the Lucas sequence \
             U first returns to 0 at a divisor of n+1. If it does not at (n+1)/q for the primes q of \
             a part F of n+1, every prime factor of n is 1 or -1 mod F, and a large F leaves no room \
             for two."
        }
        Method::Ecpp => {
            "Pocklington's idea with the points of an elliptic curve for the powers of a base. There \
             are many curves, so one can be found whose order is a small number times a probable \
             prime q. A point of order q shows that n is prime if q is, and q is proved in turn."
        }
        _ => return None,
    })
}
