//! What the server tells the island.

use serde::{Deserialize, Serialize};

/// The texts are in the participant's language.
#[derive(Clone, Deserialize, Serialize)]
pub struct Setup {
    /// Where local storage may keep their place.
    pub storage_key: Option<String>,
    /// False if a reload is to start afresh.
    pub resumes: bool,
    pub sending: String,
    pub offline: String,
    pub kept: String,
    pub sent: String,
    /// Given at a kiosk.
    pub still_there: Option<String>,
}
