//! The engine through its public interface, in one binary.

mod agreement;
mod awkward_data;
mod best_few;
mod changing_items;
mod description;
mod focused;
mod inference;
mod learned_prior;
mod methods;
mod model;
mod simulation;
mod study;
mod support;
mod ties;
