//! The few GMP calls that are timed, from its manual.
//!
//! Every function takes integers that `Mpz` has initialised, and Rust's borrows keep outputs apart
//! from inputs, so the declarations are safe to call.

use std::ffi::{CStr, CString, c_char, c_int, c_ulong};

use arith::Natural;

#[repr(C)]
pub struct Mpz {
    allocated: c_int,
    size: c_int,
    limbs: *mut u64,
}

macro_rules! bindings {
    ($($safety:tt $name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {
        unsafe extern "C" {$(
            #[link_name = concat!("__gmpz_", stringify!($name))]
            pub $safety fn $name($($argument: $kind),*) $(-> $result)?;
        )*}
    };
}

bindings! {
    unsafe init(x: *mut Mpz);
    unsafe clear(x: *mut Mpz);
    unsafe set_str(x: &mut Mpz, text: *const c_char, radix: c_int) -> c_int;
    unsafe get_str(text: *mut c_char, radix: c_int, x: &Mpz) -> *mut c_char;
    safe sizeinbase(x: &Mpz, radix: c_int) -> usize;
    safe cmp(a: &Mpz, b: &Mpz) -> c_int;
    safe add(out: &mut Mpz, a: &Mpz, b: &Mpz);
    safe sub(out: &mut Mpz, a: &Mpz, b: &Mpz);
    safe sub_ui(out: &mut Mpz, a: &Mpz, b: c_ulong);
    safe mul(out: &mut Mpz, a: &Mpz, b: &Mpz);
    safe tdiv_qr(quotient: &mut Mpz, remainder: &mut Mpz, a: &Mpz, d: &Mpz);
    safe tdiv_q_2exp(out: &mut Mpz, a: &Mpz, bits: c_ulong);
    safe tdiv_r_2exp(out: &mut Mpz, a: &Mpz, bits: c_ulong);
    safe gcd(out: &mut Mpz, a: &Mpz, b: &Mpz);
    safe jacobi(a: &Mpz, n: &Mpz) -> c_int;
    safe powm(out: &mut Mpz, base: &Mpz, exponent: &Mpz, n: &Mpz);
    safe probab_prime_p(n: &Mpz, repetitions: c_int) -> c_int;
    safe nextprime(out: &mut Mpz, start: &Mpz);
}

impl Mpz {
    pub fn new() -> Self {
        let mut x = Self { allocated: 0, size: 0, limbs: std::ptr::null_mut() };
        // SAFETY: the struct has the layout of `mpz_t`.
        unsafe { init(&mut x) };
        x
    }

    pub fn parse(&mut self, text: &CStr, radix: c_int) {
        // SAFETY: the text ends with a zero byte.
        assert_eq!(unsafe { set_str(self, text.as_ptr(), radix) }, 0);
    }

    pub fn print(&self, radix: c_int) -> String {
        let mut text = vec![0u8; sizeinbase(self, radix) + 2];
        // SAFETY: the manual asks for the digits, a sign and a zero byte.
        unsafe { get_str(text.as_mut_ptr().cast(), radix, self) };
        text.truncate(text.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1));
        String::from_utf8(text).expect("digits are ASCII")
    }

    pub fn natural(&self) -> Natural {
        Natural::from_str_radix(&self.print(16), 16).expect("the value is not negative")
    }
}

impl From<&Natural> for Mpz {
    fn from(value: &Natural) -> Self {
        let mut x = Self::new();
        x.parse(&CString::new(format!("{value:x}")).expect("digits are not zero bytes"), 16);
        x
    }
}

impl Drop for Mpz {
    fn drop(&mut self) {
        // SAFETY: it was initialised and is not used again.
        unsafe { clear(self) };
    }
}
