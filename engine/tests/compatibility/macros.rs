//! Statements about types, which the compiler checks. None of their code is run.

pub fn any<T>() -> T {
    unreachable!("only its type is used")
}

/// A program may build it by a literal, so it can neither lose nor gain a field.
macro_rules! public_struct {
    ($name:ident { $($field:ident: $type:ty),* $(,)? }) => {
        const _: fn() = || _ = $name { $($field: $crate::macros::any::<$type>()),* };
        public_fields!($name { $($field: $type),* });
    };
}

/// A program may read these fields.
macro_rules! public_fields {
    ($name:ident { $($field:ident: $type:ty),* $(,)? }) => {
        const _: fn() = || {
            $(let _: $type = $crate::macros::any::<$name>().$field;)*
        };
    };
}

/// A program may build these variants, and there may be others.
macro_rules! open_enum {
    ($name:ident {
        $($variant:ident $(($($part:ty),*))? $({ $($field:ident: $type:ty),* })?),* $(,)?
    }) => {
        const _: fn() = || {
            $(let _: $name = $name::$variant
                $(($($crate::macros::any::<$part>()),*))?
                $({ $($field: $crate::macros::any::<$type>()),* })?;)*
        };
    };
}

/// A program may also match it without `_`, so it cannot gain a variant.
macro_rules! closed_enum {
    ($name:ident { $($variant:ident $(($($part:ty),*))? $({ $($fields:tt)* })?),* $(,)? }) => {
        open_enum!($name { $($variant $(($($part),*))? $({ $($fields)* })?),* });
        const _: fn($name) = |value| match value {
            $($name::$variant { .. } => {})*
        };
    };
}

/// These traits, and the automatic ones, which a private field could take away unnoticed.
macro_rules! implements {
    ($type:ty: $($bound:path),*) => {
        const _: () = {
            use std::panic::{RefUnwindSafe, UnwindSafe};
            const fn check<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe $(+ $bound)*>() {}
            check::<$type>();
        };
    };
}
