//! Each page is a function from plain data to a [`Page`].

mod account;
mod analysis;
mod audit;
mod dashboard;
mod datasets;
mod editing;
mod editor;
mod fields;
mod job;
mod layout;
mod manage;
mod participant;
mod planner;
mod recruiting;
mod survey_list;

pub use account::*;
pub use analysis::*;
pub use dashboard::*;
pub use datasets::*;
pub use editing::Editing;
pub use editor::*;
pub use job::JobState;
pub use layout::{Document, Page, Viewer, notice};
pub use manage::*;
pub use participant::{
    Content, Ending, Exit, Refused, Round, Screen, Welcome, participate, preview, screen_html,
};
pub use planner::{Curve, CurvePoint, Plan, Planner, PlannerForm, plan_html, plan_svg, planner};
pub use recruiting::{EmbeddingForm, EntryForm, WayIn, embedding, recruiting};
pub use survey_list::{Status, SurveySummary, survey_list};

pub use crate::charts::{Caption, qr_svg};
