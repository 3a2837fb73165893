//! The engine through its public interface, in one binary.

mod agreement;
mod analyses;
mod awkward_data;
mod best_few;
mod calibration;
mod changing_items;
mod description;
mod focused;
mod inference;
mod learned_prior;
mod methods;
mod model;
mod people;
mod simulation;
mod study;
mod support;
mod ties;
