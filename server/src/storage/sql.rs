//! A statement and its values, in no driver's terms.

use std::{borrow::Cow, ops::RangeInclusive};

/// `sql!("… $1 … $2", first, second)`
macro_rules! sql {
    ($text:expr $(, $value:expr)* $(,)?) => {
        $crate::storage::sql::Sql::new($text, vec![$($value.into()),*])
    };
}
pub(super) use sql;

/// The most values to give [`Sql::among`] at once.
pub(super) const LIST: usize = 500;

pub(super) struct Sql {
    pub text: Cow<'static, str>,
    pub values: Vec<Value>,
    pub is_slow: bool,
}

impl Sql {
    /// Takes only text that is fixed at compile time, so that nobody's input can become SQL.
    pub fn new(text: &'static str, values: Vec<Value>) -> Self {
        // SQLite would take a forgotten value as NULL without a word.
        debug_assert_eq!(highest_placeholder(text), values.len(), "values for: {text}");
        Self { text: text.into(), values, is_slow: false }
    }

    /// The names, likewise, are fixed at compile time.
    pub fn insert(table: &'static str, columns: Vec<(&'static str, Value)>) -> Self {
        let (names, values): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
        let (names, slots) = (names.join(", "), placeholders(1..=values.len()));
        Self {
            text: format!("INSERT INTO {table} ({names}) VALUES ({slots})").into(),
            values,
            is_slow: false,
        }
    }

    /// Marks it as one that may rightly take minutes.
    pub fn slow(self) -> Self {
        Self { is_slow: true, ..self }
    }

    /// Adds to what a `SELECT` reads.
    pub fn selecting(mut self, columns: &'static str) -> Self {
        self.text = self.text.replacen("SELECT", &format!("SELECT {columns},"), 1).into();
        self
    }

    /// Appends `($n, $n+1, …)`, for a statement that ends in `IN`.
    pub fn among(mut self, texts: &[impl AsRef<str>]) -> Self {
        let numbers = self.values.len() + 1..=self.values.len() + texts.len();
        self.text = format!("{} ({})", self.text, placeholders(numbers)).into();
        self.values.extend(texts.iter().map(|text| text.as_ref().into()));
        self
    }
}

fn placeholders(numbers: RangeInclusive<usize>) -> String {
    numbers.map(|number| format!("${number}")).collect::<Vec<_>>().join(", ")
}

fn highest_placeholder(text: &str) -> usize {
    let number = |rest: &str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
    text.split('$').skip(1).filter_map(number).max().unwrap_or(0)
}

/// Nulls have types, because PostgreSQL asks for them.
pub(super) enum Value {
    Text(Option<String>),
    Integer(Option<i64>),
    Real(Option<f64>),
    Boolean(Option<bool>),
    Bytes(Option<Vec<u8>>),
}

impl Value {
    /// In bytes, roughly.
    pub fn size(&self) -> usize {
        match self {
            Self::Text(Some(text)) => text.len(),
            Self::Bytes(Some(bytes)) => bytes.len(),
            _ => 8,
        }
    }
}

macro_rules! values_from {
    ($($type:ty => |$value:ident| $conversion:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($value: $type) -> Self {
                $conversion
            }
        }
    )*};
}

values_from! {
    String => |text| Self::Text(Some(text));
    &String => |text| text.clone().into();
    &str => |text| text.to_owned().into();
    Option<&str> => |text| Self::Text(text.map(str::to_owned));
    i64 => |number| Self::Integer(Some(number));
    usize => |number| (number as i64).into();
    u64 => |number| number.cast_signed().into();
    Option<i64> => |number| Self::Integer(number);
    Option<u32> => |number| Self::Integer(number.map(i64::from));
    f64 => |number| Self::Real(Some(number));
    Option<f64> => |number| Self::Real(number);
    bool => |flag| Self::Boolean(Some(flag));
    Vec<u8> => |bytes| Self::Bytes(Some(bytes));
}
