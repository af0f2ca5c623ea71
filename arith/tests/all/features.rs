//! The traits of other crates. These tests need `--features serde,num-traits`.

#[cfg(feature = "serde")]
mod with_serde {
    use arith::{Integer, Natural};
    use serde::de::{Deserialize, IntoDeserializer, value};

    fn read<'a, N: Deserialize<'a>>(input: impl IntoDeserializer<'a>) -> Result<N, String> {
        N::deserialize(input.into_deserializer()).map_err(|error: value::Error| error.to_string())
    }

    /// A formatter is a serializer that writes strings as they are.
    fn write(number: impl serde::Serialize) -> String {
        struct Written<N>(N);
        impl<N: serde::Serialize> std::fmt::Display for Written<N> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.serialize(f)
            }
        }
        Written(number).to_string()
    }

    #[test]
    fn numbers_are_decimal_strings() {
        let (n, digits) = (Natural::power_of_two(128), "340282366920938463463374607431768211456");
        let (x, negative) = (Integer::new(true, n.clone()), format!("-{digits}"));
        assert_eq!([write(&n), write(&x)], [digits, &negative]);
        assert_eq!((read(digits), read(negative.as_str())), (Ok(n), Ok(x)));
    }

    #[test]
    fn built_in_integers_are_read_and_all_else_is_refused() {
        assert_eq!((read(7u64), read(7i8)), (Ok(Natural::from(7u8)), Ok(Natural::from(7u8))));
        assert_eq!(read(i128::MIN), Ok(Integer::from(i128::MIN)));
        assert!(read::<Natural>(-7i64).is_err() && read::<Natural>("-7").is_err());
        assert!(read::<Integer>(7.0).unwrap_err().contains("decimal digits"));
        assert!(read::<Integer>("17xyz").unwrap_err().contains("'x'"));
    }
}

#[cfg(feature = "num-traits")]
mod with_num_traits {
    use arith::{Integer, Natural};
    use num_traits::*;

    /// What the traits say of two numbers, as text, so that any two types can be compared.
    fn survey<N>(a: i64, b: i64) -> Option<String>
    where
        N: Num + NumAssign + Clone + std::fmt::Debug + FromPrimitive + ToPrimitive + Euclid,
        N: CheckedAdd + CheckedSub + CheckedMul + CheckedDiv + CheckedRem + ConstZero + ConstOne,
        for<'a> &'a N: Pow<u32, Output = N>,
    {
        let (x, y) = (N::from_i64(a)?, N::from_i64(b)?);
        let checked =
            [N::checked_add, N::checked_sub, N::checked_mul, N::checked_div, N::checked_rem];
        let checked = checked.map(|operation| operation(&x, &y));
        let euclid = (!y.is_zero()).then(|| x.div_rem_euclid(&y));
        let constants = [N::zero(), N::one(), N::ZERO, N::ONE, Pow::pow(&x, 3)];
        let words = (x.to_i8(), x.to_u8(), x.to_i128(), x.to_u128(), x.to_f64(), x.is_one());
        let read = [N::from_str_radix("fF", 16).ok(), N::from_f64(b as f64 / 2.0), N::from_u8(9)];
        Some(format!("{checked:?} {euclid:?} {constants:?} {words:?} {read:?}"))
    }

    fn signs<N: Signed + std::fmt::Debug>(x: N, y: N) -> String {
        format!("{:?}", (x.abs(), x.abs_sub(&y), x.signum(), x.is_positive(), x.is_negative()))
    }

    #[test]
    fn generic_code_sees_what_it_sees_in_the_built_in_types() {
        let values = [-300, -7, -2, -1, 0, 1, 2, 7, 300];
        for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
            assert_eq!(survey::<Integer>(a, b), survey::<i128>(a, b));
            assert_eq!(survey::<Natural>(a, b), survey::<u128>(a, b));
            assert_eq!(signs(Integer::from(a), Integer::from(b)), signs(a, b));
        }
    }

    #[test]
    fn large_floats_are_exact() {
        assert_eq!(Integer::from_f64(-3.0 * 2f64.powi(500)), Some(Integer::from(-3) << 500));
        assert_eq!([f64::NAN, f64::INFINITY, -1.0].map(Natural::from_f64), [None, None, None]);
    }

    #[test]
    fn importing_the_traits_leaves_the_inherent_methods_in_charge() {
        let n = Natural::from(3u8);
        assert!(n.pow(2) == 9 && n.to_f64() == 3.0 && n.to_u64() == Some(3));
    }
}
