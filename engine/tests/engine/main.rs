//! The engine through its public interface, in one binary.

mod agreement;
mod analyses;
mod any_options;
mod awkward_data;
mod best_few;
mod calibration;
mod careless;
mod changing_items;
mod consensus;
mod description;
mod focused;
mod groups;
mod inference;
mod laws;
mod learned_prior;
mod lists;
mod methods;
mod people;
mod plackett_luce;
mod repeats;
mod simulation;
mod stagewise;
mod study;
mod support;
mod ties;
mod variants;
