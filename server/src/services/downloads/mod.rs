//! Downloads. `docs/downloads.md` describes them.

mod charts;
mod estimates;
mod files;
mod lists;
mod memberships;
mod piped;
mod rankings;
mod replication;

pub use self::{
    files::{Download, download},
    memberships::memberships,
    piped::piped,
};
