//! How large a request may be.

/// Room for a survey of many thousand items.
pub(super) const MAX_BODY: usize = 16 << 20;

/// Anyone can become a participant, so their requests are kept small.
pub(super) const MAX_PARTICIPANT_BODY: usize = 256 << 10;
