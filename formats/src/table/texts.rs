//! Many short texts in one allocation.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

const END: char = '\0';

/// A text that repeats the one before it is not stored again, as most in a long table do.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    /// Each followed by [`END`].
    text: String,
    /// The limit on the size of a file keeps these within 32 bits, or else [`Self::has_room`].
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

    /// Adds the text with this index once more, without storing it again.
    pub fn repeat(&mut self, index: usize) {
        self.starts.push(self.starts[index]);
    }

    pub fn has_room(&self, bytes: usize) -> bool {
        u32::try_from(self.text.len() + bytes).is_ok()
    }

    pub fn get(&self, index: usize) -> &str {
        let rest = &self.text[self.starts[index] as usize..];
        &rest[..rest.bytes().position(|byte| byte == END as u8).unwrap_or(0)]
    }

    /// The texts at these indices, and an empty one for any other. None is stored more often than
    /// it was.
    pub fn picked(&self, indices: impl Iterator<Item = Option<usize>>) -> Self {
        let text = if self.text.is_empty() { END.into() } else { self.text.clone() };
        let empty = text.len() as u32 - 1;
        let start =
            |at: Option<usize>| at.and_then(|at| self.starts.get(at)).map_or(empty, |&it| it);
        Self { starts: indices.map(start).collect(), text }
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

impl PartialEq for Texts {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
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
