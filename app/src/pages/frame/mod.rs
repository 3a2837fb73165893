//! What the pages of a survey or a data set share: their heading, their tabs and their download menu.

mod dataset;
pub(super) mod files;
mod heading;
mod home;
mod navigation;
mod survey;
mod survey_heading;

pub(super) use self::{
    dataset::{dataset_facts, dataset_page},
    heading::nothing_yet,
    navigation::Tab,
    survey::{EditedForm, survey_page, survey_title},
};
pub use self::{
    heading::Heading,
    home::{Home, survey_path},
    survey_heading::SurveyHeading,
};
