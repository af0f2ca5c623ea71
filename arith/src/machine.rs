//! The kernel and thresholds in force. An operation reads them once and passes them down.

use std::cell::Cell;
use std::sync::LazyLock;

use crate::kernel::{
    Kernel, RowSet, VectorSet, detect_adx, detect_avx2, detect_ifma, halves_its_vectors,
};
use crate::limb::LIMB_BITS;
use crate::thresholds::{self, LanePayoff, Thresholds};

/// What the algorithms may use, and where they hand over to one another.
#[derive(Clone, Copy)]
pub(crate) struct Machine {
    pub(crate) kernel: Kernel,
    pub(crate) rows: RowSet,
    pub(crate) vectors: VectorSet,
    pub(crate) from: Thresholds,
    /// When one number in each lane is faster than one at a time, if it ever is.
    pub(crate) lanes: Option<LanePayoff>,
    /// Whether every shortcut is left out, so that the steps are those of a textbook.
    pub(crate) textbook: bool,
}

thread_local! {
    static CURRENT: Cell<Option<&'static Machine>> = const { Cell::new(None) };
}

/// Each kernel's algorithms and thresholds on portable code, slowest first.
static TWINS: [Machine; 4] = {
    let portable = Machine::PORTABLE;
    [
        portable,
        Machine { kernel: Kernel::Adx, from: thresholds::ADX, ..portable },
        Machine {
            kernel: Kernel::Avx2,
            vectors: VectorSet::PortableFma,
            from: thresholds::AVX2,
            lanes: Some(thresholds::AVX2_LANES),
            ..portable
        },
        Machine {
            kernel: Kernel::Ifma,
            vectors: VectorSet::PortableHalves,
            from: thresholds::IFMA,
            lanes: Some(thresholds::IFMA_LANES),
            ..portable
        },
    ]
};

/// Those that this processor can run on its own instructions, slowest first.
static AVAILABLE: LazyLock<Vec<Machine>> = LazyLock::new(|| {
    let [portable, adx, mut avx2, ifma] = TWINS;
    let Some(rows) = detect_adx().map(RowSet::Adx) else { return vec![portable] };
    if halves_its_vectors() {
        (avx2.from, avx2.lanes) = (thresholds::HALVED_AVX2, Some(thresholds::HALVED_AVX2_LANES));
    }
    let mut machines = vec![portable, Machine { rows, ..adx }];
    machines.extend(detect_avx2().map(|it| Machine { rows, vectors: VectorSet::Avx2(it), ..avx2 }));
    machines.extend(detect_ifma().map(|it| Machine { rows, vectors: VectorSet::Ifma(it), ..ifma }));
    machines
});

impl Machine {
    const PORTABLE: Self = Self {
        kernel: Kernel::Portable,
        rows: RowSet::Portable,
        // On AArch64 a fused multiply-add is always one instruction. Elsewhere it may be a call.
        vectors: if cfg!(target_arch = "aarch64") {
            VectorSet::PortableFma
        } else {
            VectorSet::PortableHalves
        },
        from: thresholds::PORTABLE,
        lanes: None,
        textbook: false,
    };

    #[inline]
    pub(crate) fn current() -> &'static Self {
        CURRENT.get().unwrap_or_else(Self::start_thread)
    }

    #[cold]
    fn start_thread() -> &'static Self {
        CURRENT.set(Some(Self::best()));
        Self::best()
    }

    pub(crate) fn best() -> &'static Self {
        AVAILABLE.last().expect("the portable kernel runs anywhere")
    }

    pub(crate) fn for_kernel(kernel: Kernel) -> Option<&'static Self> {
        AVAILABLE.iter().find(|machine| machine.kernel == kernel)
    }

    /// The thresholds and the digits of the other kernels are those for 64-bit limbs.
    pub(crate) fn twin(kernel: Kernel) -> Option<&'static Self> {
        let fits = LIMB_BITS == 64 || kernel == Kernel::Portable;
        TWINS.iter().find(|machine| fits && machine.kernel == kernel)
    }

    pub(crate) const fn counting(from: Thresholds) -> Self {
        Self { rows: RowSet::Counted, vectors: VectorSet::Counted, from, ..Self::PORTABLE }
    }

    /// Makes this the thread's machine until `job` returns or unwinds.
    pub(crate) fn run<T>(&'static self, job: impl FnOnce() -> T) -> T {
        struct Restore(Option<&'static Machine>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0);
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self)));
        job()
    }

    #[inline]
    pub(crate) fn is_counting(&self) -> bool {
        matches!(self.rows, RowSet::Counted)
    }
}
