//! The algorithms of [`super::textbook`], with their moves put into words.

use super::textbook::{self, Move};
use crate::cost::{Model, measure};
use crate::working::{Log, Step, Traced};
use crate::{Error, Integer, Natural};

/// gcd(a, b) by Euclid's algorithm.
pub fn euclid(a: &Natural, b: &Natural) -> Traced<Natural> {
    let plan = "Euclid's algorithm for gcd({a}, {b}). A division keeps the common divisors, so \
                the last remainder before 0 is the gcd.";
    let mut scribe = Scribe::new(plan, a, b);
    let gcd = textbook::euclid(a.clone(), b.clone(), |seen| scribe.write(seen));
    scribe.log.close(gcd)
}

/// gcd(a, b) by Stein's binary algorithm.
pub fn binary_gcd(a: &Natural, b: &Natural) -> Traced<Natural> {
    let plan = "The binary algorithm for gcd({a}, {b}). Twos are dropped, and the smaller number \
                is taken from the larger, until the two are equal.";
    let mut scribe = Scribe::new(plan, a, b);
    let gcd = textbook::binary(a.clone(), b.clone(), |seen| scribe.write(seen));
    if let Some(twos @ 1..) = gcd.trailing_zeros().filter(|_| !a.is_zero() && !b.is_zero()) {
        let text = "the twos that both had at the start come back: {odd} * 2^{twos} = {gcd}";
        let step = Step::new("restore", text).with([("odd", &(&gcd >> twos)), ("gcd", &gcd)]);
        scribe.log.push(step.and("twos", twos));
    }
    scribe.log.close(gcd)
}

/// The gcd g of a and b, with x and y such that a·x + b·y = g, by the extended Euclidean algorithm.
pub fn extended_gcd(a: &Natural, b: &Natural) -> Traced<(Natural, Integer, Integer)> {
    let plan = "The extended Euclidean algorithm for gcd({a}, {b}). Each remainder is kept as a \
                combination of the two numbers, and the last before 0 is the gcd.";
    let mut scribe = Scribe::new(plan, a, b);
    let row = textbook::extended(a, b, |seen| scribe.write(seen));
    scribe.log.close((row.value, row.x, row.y))
}

/// [`Natural::inverse_mod`], by the extended Euclidean algorithm.
pub fn inverse_mod(a: &Natural, modulus: &Natural) -> Traced<Result<Natural, Error>> {
    let plan = "The inverse of {a} mod {b}, by the extended Euclidean algorithm. If a remainder \
                is 1, the factor of {a} in it is the inverse.";
    let reduced = a.div_rem(modulus).map_or_else(|_| a.clone(), |(_, reduced)| reduced);
    let mut scribe = Scribe::new(plan, &reduced, modulus);
    let (inverse, _) =
        measure(Model::Textbook, || super::inverse(a, modulus, |seen| scribe.write(seen)));
    if let Ok(inverse) = &inverse {
        let step = Step::new("inverse", "modulo {n} that factor is {x}");
        scribe.log.push(step.with([("n", modulus), ("x", inverse)]));
    }
    scribe.log.close(inverse)
}

/// [`Natural::jacobi`], by the recursion of quadratic reciprocity.
pub fn jacobi(a: &Natural, n: &Natural) -> Traced<Result<i8, Error>> {
    let plan = "The Jacobi symbol ({a}/{b}). The top is reduced, loses its twos and changes places \
                with the bottom, until the bottom is 1 and only the sign is left.";
    let mut scribe = Scribe::new(plan, a, n);
    let symbol = textbook::jacobi(a.clone(), n.clone(), |seen| scribe.write(seen));
    scribe.log.close(symbol)
}

/// [`chinese_remainder`](crate::chinese_remainder), with the extended gcd that it rests on.
pub fn chinese_remainder(
    a: &Natural,
    m: &Natural,
    b: &Natural,
    n: &Natural,
) -> Traced<Result<Natural, Error>> {
    let plan = "The Chinese remainder step for the moduli {a} and {b}. Adding a multiple t of {a} \
                keeps the first congruence, and the extended gcd finds the t that mends the second.";
    let mut scribe = Scribe::new(plan, m, n);
    let (x, _) = measure(Model::Textbook, || super::combine(a, m, b, n, |seen| scribe.write(seen)));
    scribe.log.close(x)
}

/// Words the moves of an algorithm that started from two numbers.
struct Scribe<'a> {
    first: &'a Natural,
    second: &'a Natural,
    log: Log,
}

impl<'a> Scribe<'a> {
    fn new(plan: &str, first: &'a Natural, second: &'a Natural) -> Self {
        let mut log = Log::default();
        log.push(Step::new("plan", plan).with([("a", first), ("b", second)]));
        Self { first, second, log }
    }

    fn write(&mut self, seen: Move) {
        let step =
            match seen {
                Move::Halving { twos: 0, .. } | Move::Supplement { twos: 0, .. } => return,
                Move::Reduction { a, r, .. } if a == r && !r.is_zero() => return,
                Move::Combination { q, .. } if q.is_zero() => return,
                Move::Division { a, b, q, r } => Step::new("division", "{a} = {q} * {b} + {r}")
                    .with([("a", a), ("b", b), ("q", q), ("r", r)]),
                Move::Combination { a, b, q, r } => {
                    let text = "{r} = {a} - {q} * {b} = {x} * {first} + {(y)} * {second}";
                    Step::new("combination", text)
                        .with([("a", &a.value), ("b", &b.value), ("q", q), ("r", &r.value)])
                        .with([("first", self.first), ("second", self.second)])
                        .and("x", r.x.clone())
                        .and("y", r.y.clone())
                }
                Move::Halving { odd, twos } => Step::new("halving", "{even} = 2^{twos} * {odd}")
                    .with([("even", &(odd << twos)), ("odd", odd)])
                    .and("twos", twos),
                Move::Subtraction { difference, b } => {
                    Step::new("subtraction", "{a} - {b} = {difference}").with([
                        ("a", &(difference + b)),
                        ("b", b),
                        ("difference", difference),
                    ])
                }
                Move::Reduction { a, n, r } => reduction(a, n, r),
                Move::Supplement { odd, twos, n, sign } => supplement(odd, twos, n, sign),
                Move::Reciprocity { a, n, sign } => reciprocity(a, n, sign),
                Move::Lift { a, gap, gcd, cofactor, t } => {
                    return self.lift(a, gap, gcd, cofactor, t);
                }
            };
        self.log.push(step);
    }

    fn lift(&mut self, a: &Natural, gap: &Natural, gcd: &Natural, cofactor: &Natural, t: &Natural) {
        let (m, n) = (self.first, self.second);
        let text = "{a} is {gap} short mod {n}, and {cofactor} * {m} is {gcd} mod {n}, \
                    so t = {cofactor} * {gap}/{gcd} mod {period} = {t}";
        let text = if gcd.is_one() { text.replace("/{gcd}", "") } else { text.to_owned() };
        let step = Step::new("solve", text).with([("a", a), ("m", m), ("n", n), ("gap", gap)]);
        let found = [("gcd", gcd), ("cofactor", cofactor), ("period", &(n / gcd)), ("t", t)];
        self.log.push(step.with(found));
        let step = Step::new("lift", "x = {a} + {t} * {m} = {x}");
        self.log.push(step.with([("a", a), ("t", t), ("m", m), ("x", &(a + t * m))]));
    }
}

fn reduction(a: &Natural, n: &Natural, r: &Natural) -> Step {
    let text = if r.is_zero() {
        "{n} divides {a}: there is a common factor, so the symbol is 0"
    } else {
        "{a} mod {n} = {r}, so ({a}/{n}) = ({r}/{n})"
    };
    Step::new("reduction", text).with([("a", a), ("n", n), ("r", r)])
}

fn supplement(odd: &Natural, twos: u64, n: &Natural, sign: i8) -> Step {
    let residue = n.low_u64() % 8;
    let of_two = if residue == 1 || residue == 7 { 1 } else { -1 };
    let text = format!(
        "{{even}} = 2^{{twos}} * {{odd}}, and (2/{{n}}) = {of_two} as {{n}} is {residue} mod 8: {}",
        so_far(sign, "({odd}/{n})")
    );
    let step = Step::new("twos", text).with([("even", &(odd << twos)), ("odd", odd), ("n", n)]);
    step.and("twos", twos).and("sign", i64::from(sign))
}

fn reciprocity(a: &Natural, n: &Natural, sign: i8) -> Step {
    let turned = so_far(sign, "({n}/{a})");
    let text = if a.is_one() {
        "(1/{n}) = 1, so the symbol is {sign}".to_owned()
    } else if a.bit(1) && n.bit(1) {
        format!("{{a}} and {{n}} are both 3 mod 4, so the sign changes: {turned}")
    } else {
        format!("{{a}} and {{n}} are not both 3 mod 4, so the sign stays: {turned}")
    };
    Step::new("reciprocity", text).with([("a", a), ("n", n)]).and("sign", i64::from(sign))
}

fn so_far(sign: i8, symbol: &str) -> String {
    format!("now {}{symbol}", if sign < 0 { "-" } else { "" })
}
