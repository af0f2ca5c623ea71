//! Square-and-multiply with its working, reduced by division or by Montgomery's method.

use std::sync::{Arc, Mutex, MutexGuard};

use super::loops::{Loop, Power};
use super::montgomery::{AddRow, clear_low_half};
use super::ring::Ring;
use super::{Modulus, below, unwatched};
use crate::limb::Limb;
use crate::working::{LimbBase, Log, Step, Traced};
use crate::{Error, Natural};

/// base^exponent mod n by square-and-multiply. Fails if n is zero.
pub fn power(base: &Natural, exponent: &Natural, n: &Natural) -> Result<Traced<Natural>, Error> {
    Ok(run(Modulus::new(n)?, None, base, exponent))
}

/// [`power`], with each product reduced by Montgomery's method on small limbs.
///
/// Fails if n is zero or shares a factor with the base of the limbs.
pub fn montgomery_power(
    base: &Natural,
    exponent: &Natural,
    n: &Natural,
    limb_base: LimbBase,
) -> Result<Traced<Natural>, Error> {
    let modulus = Modulus::new(n)?;
    let inverse = n.inverse_mod(&limb_base.power(1))?.low_u64() as Limb;
    let negated_inverse = limb_base.get() as Limb - inverse;
    let reduction = Reduction { base: limb_base, n: limb_base.split(n, 1), negated_inverse };
    Ok(run(modulus, Some(reduction), base, exponent))
}

fn run(
    n: Modulus,
    reduction: Option<Reduction>,
    base: &Natural,
    exponent: &Natural,
) -> Traced<Natural> {
    let log = SharedLog::default();
    log.push(plan(base, exponent, n.value()));
    if exponent.is_zero() {
        return log.close(n.reduce(&Natural::ONE));
    }
    let power = Power { base: n.reduce(base), exponent, window: 1 };
    let ring =
        Recorder { n, reduction, base: base.clone(), exponent: Natural::ONE, log: log.clone() };
    log.close(unwatched(|pace| power.run(ring, pace)))
}

fn plan(base: &Natural, exponent: &Natural, n: &Natural) -> Step {
    let rule = match exponent.bits() {
        0 => "Any power 0 is 1.".to_owned(),
        1..=64 => format!("The exponent is {exponent:b} in binary. {RULE}"),
        bits => format!("The exponent has {bits} bits. {RULE}"),
    };
    const RULE: &str = "Its first bit gives the base; each further bit squares, and a 1 also \
                        multiplies by the base.";
    let text = format!("Square-and-multiply for {{a}}^{{e}} mod {{n}}. {rule}");
    Step::new("plan", text).with([("a", base), ("e", exponent), ("n", n)])
}

/// A loop consumes its ring, so the ring cannot own the log alone.
#[derive(Clone, Default)]
struct SharedLog(Arc<Mutex<Log>>);

impl SharedLog {
    fn lock(&self) -> MutexGuard<'_, Log> {
        self.0.lock().expect("only one thread writes")
    }

    fn push(&self, step: Step) {
        self.lock().push(step);
    }

    fn close(&self, value: Natural) -> Traced<Natural> {
        std::mem::take(&mut *self.lock()).close(value)
    }
}

/// A ring that writes down what the loop of a power asks of it.
struct Recorder {
    n: Modulus,
    reduction: Option<Reduction>,
    base: Natural,
    /// The power of the base that has been reached.
    exponent: Natural,
    log: SharedLog,
}

impl Recorder {
    fn product(&self, kind: &'static str, x: &Natural, y: &Natural) -> Natural {
        let product = x * y;
        let step = |text: &str| {
            let step = Step::new(kind, format!("{kind:8} {{a}}^{{e}}: {{x}} * {{y}} = {text}"));
            step.with([
                ("a", &self.base),
                ("e", &self.exponent),
                ("x", x),
                ("y", y),
                ("product", &product),
            ])
        };
        let Some(reduction) = &self.reduction else {
            let power = self.n.reduce(&product);
            self.log.push(step("{product}, which leaves {power}").with([("power", &power)]));
            return power;
        };
        self.log.push(step("{product}"));
        reduction.reduce(&product, &self.log)
    }
}

impl Ring for Recorder {
    type Value = Natural;

    fn enter(&mut self, a: &Natural) -> Natural {
        let Some(Reduction { base, n, negated_inverse }) = &self.reduction else {
            return a.clone();
        };
        let r = base.power(n.len());
        let held = self.n.reduce(&(a * &r));
        let text = "Montgomery's method, on limbs of base {base}: with R = {r}, each x is held as \
                    x*R mod n, so {a} is held as {held}. A product of two such is divided by R, \
                    after adding multiples of n that clear its low limbs. To clear a limb d takes \
                    d * {factor} mod {base} times n, since {factor} = -1/n mod {base}.";
        let step = Step::new("enter", text).with([("a", a), ("r", &r), ("held", &held)]);
        self.log.push(step.and("base", base.get()).and("factor", u64::from(*negated_inverse)));
        held
    }

    fn leave(&mut self, a: &Natural) -> Natural {
        let Some(reduction) = &self.reduction else { return a.clone() };
        let text = "the power is held as {held}, and one more division by R gives its value";
        self.log.push(Step::new("leave", text).with([("held", a)]));
        reduction.reduce(a, &self.log)
    }

    fn mul(&mut self, a: &mut Natural, b: &Natural) {
        self.exponent += 1;
        *a = self.product("multiply", a, b);
    }

    fn square(&mut self, a: &mut Natural) {
        self.exponent <<= 1;
        *a = self.product("square", a, a);
    }

    fn square_and_double(&mut self, a: &mut Natural, doubled: bool) {
        self.square(a);
        *a = below(&*a << u64::from(doubled), self.n.value());
    }

    fn add(&mut self, a: &mut Natural, b: &Natural) {
        *a = self.n.add(a, b);
    }

    fn sub(&mut self, a: &mut Natural, b: &Natural) {
        *a = self.n.sub(a, b);
    }
}

/// Montgomery's reduction on small limbs.
struct Reduction {
    base: LimbBase,
    n: Vec<Limb>,
    negated_inverse: Limb,
}

impl Reduction {
    /// product/R mod n.
    fn reduce(&self, product: &Natural, log: &SharedLog) -> Natural {
        let (base, k) = (self.base, self.n.len());
        let mut t = base.split(product, 2 * k);
        let mut rows = RecordedRows { base, total: product.clone(), place: Natural::ONE, log };
        clear_low_half(&mut rows, &mut t, &self.n, self.negated_inverse);
        let quotient = base.join(&t[k..]) + base.join(&t[..k]);
        let reduced = below(quotient.clone(), &base.join(&self.n));
        let text = if reduced == quotient { "" } else { ", and less n that is {reduced}" };
        let step = Step::new("shift", format!("{{total}} / R = {{quotient}}{text}"));
        let values = [("total", &rows.total), ("quotient", &quotient), ("reduced", &reduced)];
        log.push(step.with(values).at_depth(1));
        reduced
    }
}

/// Stands where the kernel would, and so sees each row.
struct RecordedRows<'a> {
    base: LimbBase,
    /// The product with the rows so far. The real sum has its carries set aside.
    total: Natural,
    /// The weight of the next limb to clear.
    place: Natural,
    log: &'a SharedLog,
}

impl AddRow for &mut RecordedRows<'_> {
    fn add_row(&mut self, out: &mut [Limb], n: &[Limb], q: Limb) -> Limb {
        // With real limbs, the overflow of a product does this.
        let q = self.base.low(q);
        let (limb, whole_n) = (u64::from(out[0]), self.base.join(n));
        self.total += &whole_n * u64::from(q) * &self.place;
        let step = Step::new("row", "clear {limb}: add {q} * {n} * {place}, which gives {total}");
        let step = step.and("limb", limb).and("q", u64::from(q)).at_depth(1);
        self.log.push(step.with([("n", &whole_n), ("place", &self.place), ("total", &self.total)]));
        self.place *= u64::from(self.base.get());
        self.base.add_multiple(out, n, q)
    }
}
