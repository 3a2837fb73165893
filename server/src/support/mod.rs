//! Small tools that know nothing of surveys.

pub mod clock;
pub mod error;
pub mod form_numbers;
pub mod ids;
pub mod memo;
pub mod telemetry;
pub mod throttle;
pub mod work_queue;
