//! Items that an answer leaves out.

use crate::Unlisted;

/// What a format says about an item that an answer leaves out.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Omitted {
    Known(Unlisted),
    /// The format's custom, which `--unlisted` overrules.
    Assumed(Unlisted),
    Unclear,
}
