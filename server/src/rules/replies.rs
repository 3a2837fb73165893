//! A participant's replies to the questions about them.

use anyhow::Result;
use serde_json::{Map, Value};

/// By the questions' names: an option, a list of options, a number or a text.
pub type Replies = Map<String, Value>;

/// From a participant's stored replies before and after the rankings.
pub fn read_replies(stored: [&Option<String>; 2]) -> Result<Replies> {
    let mut replies = Replies::new();
    for json in stored.into_iter().flatten() {
        replies.append(&mut serde_json::from_str(json)?);
    }
    Ok(replies)
}
