//! Many short texts in one allocation.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

const END: char = '\0';

/// A text that repeats the one before it is not stored again, as most in a long table do.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Texts {
    /// Each followed by [`END`].
    text: String,
    /// The limit on the size of a file keeps these within 32 bits.
    starts: Vec<u32>,
}

impl Texts {
    pub fn push(&mut self, text: &str) {
        match self.starts.last() {
            Some(&last) if self.text[last as usize..self.text.len() - 1] == *text => {
                self.starts.push(last)
            }
            _ => {
                self.starts.push(self.text.len() as u32);
                // Only an escape in JSON or a workbook can bring one in.
                if text.bytes().any(|byte| byte == END as u8) {
                    self.text.push_str(&text.replace(END, " "));
                } else {
                    self.text.push_str(text);
                }
                self.text.push(END);
            }
        }
    }

    pub fn get(&self, index: usize) -> &str {
        let rest = &self.text[self.starts[index] as usize..];
        &rest[..rest.bytes().position(|byte| byte == END as u8).unwrap_or(0)]
    }

    pub fn len(&self) -> usize {
        self.starts.len()
    }

    /// Whether every text is empty.
    pub fn is_blank(&self) -> bool {
        self.text.len() <= 1
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

impl<T: AsRef<str>> FromIterator<T> for Texts {
    fn from_iter<I: IntoIterator<Item = T>>(texts: I) -> Self {
        let mut all = Self::default();
        texts.into_iter().for_each(|text| all.push(text.as_ref()));
        all
    }
}

impl Serialize for Texts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for Texts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Vec::<String>::deserialize(deserializer)?.into_iter().collect())
    }
}
