//! Which instruction set the kernels use, and how to compile code once for each.

use std::ffi::CStr;
use std::sync::OnceLock;

/// An instruction set. Each variant holds a token that exists only if this machine has the set.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

/// A token for one instruction set.
pub(crate) trait Token: Copy + Send + Sync + 'static {
    /// Runs `body` with the set enabled. Only what is inlined into `body`, itself `#[inline(always)]`, gains from it.
    #[inline(always)]
    fn enable<T>(self, body: impl FnOnce() -> T) -> T {
        self.enable_with(
            body,
            (),
            (),
            #[inline(always)]
            |body, (), ()| body(),
        )
    }

    /// Like [`Token::enable`], with arguments that stay in registers, as what a closure captures does not.
    fn enable_with<A, B, C, T>(self, a: A, b: B, c: C, body: impl FnOnce(A, B, C) -> T) -> T;

    /// A function that is `body` with the set enabled. `body` captures nothing.
    fn pointer<A, B, C, D, E, T, F: Fn(A, B, C, D, E) -> T + Copy>(self, body: F) -> unsafe fn(A, B, C, D, E) -> T;
}

/// [`Token::pointer`], with these features.
macro_rules! pointer {
    ($($feature:tt)*) => {
        fn pointer<A, B, C, D, E, T, F: Fn(A, B, C, D, E) -> T + Copy>(self, _: F) -> unsafe fn(A, B, C, D, E) -> T {
            $(#[target_feature(enable = $feature)])*
            unsafe fn enabled<A, B, C, D, E, T, F: Fn(A, B, C, D, E) -> T>(a: A, b: B, c: C, d: D, e: E) -> T {
                const { assert!(size_of::<F>() == 0) };
                // SAFETY: this copies the closure that was given, which has no bytes.
                unsafe { std::ptr::dangling::<F>().read()(a, b, c, d, e) }
            }
            enabled::<A, B, C, D, E, T, F>
        }
    };
}

/// Whatever the compiler's target guarantees.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

impl Token for Portable {
    #[inline(always)]
    fn enable_with<A, B, C, T>(self, a: A, b: B, c: C, body: impl FnOnce(A, B, C) -> T) -> T {
        body(a, b, c)
    }

    pointer!();
}

macro_rules! token {
    ($(#[$doc:meta])* $name:ident on $arch:literal by $is_detected:ident: $($feature:tt)*) => {
        $(#[$doc])*
        #[cfg(target_arch = $arch)]
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $name(());

        #[cfg(target_arch = $arch)]
        impl $name {
            fn detect() -> Option<Self> {
                ($(std::arch::$is_detected!($feature))&&*).then_some(Self(()))
            }
        }

        #[cfg(target_arch = $arch)]
        impl Token for $name {
            #[inline(always)]
            fn enable_with<A, B, C, T>(self, a: A, b: B, c: C, body: impl FnOnce(A, B, C) -> T) -> T {
                $(#[target_feature(enable = $feature)])*
                #[inline]
                fn enabled<A, B, C, T>(a: A, b: B, c: C, body: impl FnOnce(A, B, C) -> T) -> T {
                    body(a, b, c)
                }
                // SAFETY: a token is made only after finding every feature, or from that of a larger set.
                unsafe { enabled(a, b, c, body) }
            }

            pointer!($($feature)*);
        }
    };
}

token! {
    /// AVX2, as on Haswell, Zen and later.
    Avx2 on "x86_64" by is_x86_feature_detected: "avx2" "fma" "bmi1" "bmi2" "lzcnt" "popcnt"
}

token! {
    /// AVX-512 with byte permutes, 52-bit products and bit counts, as on Ice Lake, Zen 4 and later.
    Avx512 on "x86_64" by is_x86_feature_detected: "avx2" "fma" "bmi1" "bmi2" "lzcnt" "popcnt"
        "avx512f" "avx512bw" "avx512cd" "avx512dq" "avx512vl" "avx512vbmi" "avx512ifma" "avx512vpopcntdq"
}

token! {
    /// NEON, as on every aarch64 machine that runs Linux.
    Neon on "aarch64" by is_aarch64_feature_detected: "neon"
}

impl Cpu {
    /// The sets that this machine has, from the plainest up.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let sets = [
            Some(Self::Portable(Portable)),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Self::Avx512),
            // The kernels read a vector as elements of several sizes, lowest byte first.
            #[cfg(target_arch = "aarch64")]
            Neon::detect().filter(|_| cfg!(target_endian = "little")).map(Self::Neon),
        ];
        sets.into_iter().flatten()
    }

    /// The best set that this machine has and `RANKLE_CPU` allows.
    pub(crate) fn detected() -> Self {
        static CHOICE: OnceLock<Cpu> = OnceLock::new();
        *CHOICE.get_or_init(|| {
            let cap = std::env::var_os("RANKLE_CPU").unwrap_or_default();
            let named =
                Self::available().find(|cpu| cap.as_encoded_bytes().eq_ignore_ascii_case(cpu.name().to_bytes()));
            named.or_else(|| Self::available().last()).unwrap_or(Self::Portable(Portable))
        })
    }

    /// AVX2 in place of AVX-512, and any other set as it is.
    #[inline(always)]
    pub(crate) fn without_avx512(self) -> Self {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Self::Avx2(Avx2(())),
            other => other,
        }
    }

    /// The token for [`on_narrow_cpu`], unless the target's guarantees must do.
    #[inline(always)]
    pub(crate) fn narrow(self) -> Option<impl Token> {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) | Self::Avx512(_) => Some(Avx2(())),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(token) => Some(token),
            #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
            _ => None::<Portable>,
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            Self::Portable(_) => None,
        }
    }

    pub(crate) fn name(self) -> &'static CStr {
        match self {
            Self::Portable(_) => c"portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => c"avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => c"avx512",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => c"neon",
        }
    }
}

/// The instruction set in use: `portable`, `avx2`, `avx512` or `neon`. `RANKLE_CPU` caps it; results never depend
/// on it.
pub fn cpu_path() -> &'static str {
    Cpu::detected().name().to_str().unwrap_or_default()
}

/// Expands `body` once for each instruction set, with the set's token bound, and evaluates the one for `cpu`.
macro_rules! for_cpu {
    ($cpu:expr, |$token:ident| $body:expr) => {
        match $cpu {
            $crate::base::cpu::Cpu::Portable($token) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::base::cpu::Cpu::Avx2($token) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::base::cpu::Cpu::Avx512($token) => $body,
            #[cfg(target_arch = "aarch64")]
            $crate::base::cpu::Cpu::Neon($token) => $body,
        }
    };
}

/// Like [`for_cpu`], and compiles `body` with the set enabled.
macro_rules! on_cpu {
    ($cpu:expr, |$token:ident| $body:expr) => {
        $crate::base::cpu::for_cpu!($cpu, |$token| $crate::base::cpu::Token::enable(
            $token,
            #[inline(always)]
            || $body
        ))
    };
}

/// Like [`on_cpu`], and never with AVX-512: for code that it only slows, as the compiler then gathers what plain loads
/// fetch faster, or masks what is better left scalar.
macro_rules! on_narrow_cpu {
    ($cpu:expr, $body:expr) => {
        match $crate::base::cpu::Cpu::narrow($cpu) {
            Some(token) => $crate::base::cpu::Token::enable(
                token,
                #[inline(always)]
                || $body,
            ),
            None => $body,
        }
    };
}

pub(crate) use {for_cpu, on_cpu, on_narrow_cpu};
