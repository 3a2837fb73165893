//! The fruit of the demo survey, drawn in code.

pub struct Drawing {
    pub name: &'static str,
    /// An invented log-worth for simulated participants.
    pub appeal: f64,
    pub png: Vec<u8>,
}

pub fn drawings() -> Vec<Drawing> {
    Vec::new()
}
