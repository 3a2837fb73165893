//! Random identifiers and secrets.

use rand::RngExt;
use sha2::{Digest, Sha256};

/// No vowels, so that no words appear and no spreadsheet takes `12e3` for a number.
const ALPHABET: &[u8] = b"bcdfghjkmnpqrstvwxz23456789";
const LETTERS: usize = 19;
const SECRET_LENGTH: usize = 40;

/// 66 bits. It starts with a letter, so that every program reads it as text.
pub fn new_id() -> String {
    random_text(14)
}

/// Sorts by the time of its making.
pub fn new_id_in_order() -> String {
    format!("{:020}{}", jiff::Timestamp::now().as_nanosecond(), random_text(6))
}

/// 189 bits.
pub fn new_secret() -> String {
    random_text(SECRET_LENGTH)
}

/// Whether `new_secret` could have made it.
pub fn is_secret(text: &str) -> bool {
    text.len() == SECRET_LENGTH && text.bytes().all(|byte| ALPHABET.contains(&byte))
}

/// 48 bits, which every JSON and CSV reader holds exactly.
pub fn new_seed() -> u64 {
    rand::random::<u64>() >> 16
}

/// What is stored in place of a secret. Ours are random, so a fast hash is enough.
pub fn hash(secret: &str) -> String {
    Sha256::digest(secret).iter().map(|byte| format!("{byte:02x}")).collect()
}

fn random_text(length: usize) -> String {
    let mut rng = rand::rng();
    let choices = |index| if index == 0 { LETTERS } else { ALPHABET.len() };
    (0..length).map(|index| char::from(ALPHABET[rng.random_range(..choices(index))])).collect()
}
