//! Karatsuba's product on small limbs, with its working.

use std::cell::{Cell, RefCell};

use super::karatsuba::{self, Limbs};
use crate::limb::Limb;
use crate::working::{LimbBase, Log, Step, Traced};
use crate::{Integer, Natural};

/// a·b by Karatsuba's method, on limbs of this `base` and down to single limbs.
///
/// ```
/// let product = arith::trace::karatsuba(&12u8.into(), &34u8.into(), Default::default());
/// let text = product.steps.last().unwrap().to_string();
/// assert_eq!(text, "12 * 34 = 3 * 10^2 + (3 + 8 - 1) * 10 + 8 = 408");
/// ```
pub fn karatsuba(a: &Natural, b: &Natural, base: LimbBase) -> Traced<Natural> {
    let recorder = Recorder {
        base,
        log: RefCell::default(),
        depth: Cell::new(0),
        products: RefCell::default(),
    };
    let plan = "Karatsuba's product of {a} and {b}, on limbs of base {base}. Each is cut in two at \
                X, and three products of halves do the work of four: a*b = high*X^2 + \
                (high + low - gaps)*X + low.";
    recorder.record(Step::new("plan", plan).with([("a", a), ("b", b)]).and("base", base.get()));
    let length = base.split(a.max(b), 1).len();
    let mut out = vec![0; 2 * length];
    recorder.multiply(&mut out, &base.split(a, length), &base.split(b, length));
    recorder.log.into_inner().close(base.join(&out))
}

/// Stands where the machine would, and so sees each product that the recursion asks for.
struct Recorder {
    base: LimbBase,
    log: RefCell<Log>,
    depth: Cell<usize>,
    /// The finished products that a larger one is waiting for.
    products: RefCell<Vec<Natural>>,
}

impl Recorder {
    fn record(&self, step: Step) {
        self.log.borrow_mut().push(step.at_depth(self.depth.get()));
    }

    fn split_and_combine(&self, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
        let half = karatsuba::half(a.len());
        let x = self.base.power(half);
        let [a0, a1, b0, b1] =
            [&a[..half], &a[half..], &b[..half], &b[half..]].map(|part| self.base.join(part));
        let (whole_a, whole_b) = (self.base.join(a), self.base.join(b));
        let factors = [("a", &whole_a), ("b", &whole_b), ("x", &x)];
        let halves = [("a0", &a0), ("a1", &a1), ("b0", &b0), ("b1", &b1)];
        let text = "{a} * {b}: cut at X = {x}, into {a1}|{a0} and {b1}|{b0}";
        self.record(Step::new("split", text).with(factors).with(halves));

        self.depth.update(|depth| depth + 1);
        karatsuba::multiply(self, out, a, b);
        self.depth.update(|depth| depth - 1);

        let take = || self.products.borrow_mut().pop().expect("a split makes three products");
        let (high, low, middle) = (take(), take(), take());
        let gaps = Integer::new((a0 < a1) != (b0 < b1), middle);
        let parts = [("high", &high), ("low", &low)];
        let text = "high = {a1} * {b1} = {high}, low = {a0} * {b0} = {low}, \
                    gaps = ({a0} - {a1}) * ({b0} - {b1}) = {gaps}";
        self.record(Step::new("products", text).with(halves).with(parts).and("gaps", gaps.clone()));
        let text =
            "{a} * {b} = {high} * {x}^2 + ({high} + {low} - {(gaps)}) * {x} + {low} = {product}";
        let step = Step::new("combine", text).with(factors).with(parts).and("gaps", gaps);
        self.record(step.and("product", self.base.join(out)));
    }
}

impl Limbs for Recorder {
    /// The factors have the same length, and so do those of each smaller product.
    fn multiply(&self, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
        if let [b] = *b {
            out.fill(0);
            self.base.add_multiple(out, a, b);
        } else {
            self.split_and_combine(out, a, b);
        }
        self.products.borrow_mut().push(self.base.join(out));
    }

    fn add(&self, a: &mut [Limb], b: &[Limb]) -> bool {
        self.base.add_multiple(a, b, 1) != 0
    }

    fn add_limb(&self, a: &mut [Limb], b: Limb) -> bool {
        self.add(a, &[b])
    }

    fn sub(&self, a: &mut [Limb], b: &[Limb]) -> bool {
        self.base.subtract(a, b)
    }

    fn sub_from(&self, a: &mut [Limb], b: &[Limb]) -> bool {
        let taken = a.to_vec();
        a.copy_from_slice(b);
        self.base.subtract(a, &taken)
    }
}
