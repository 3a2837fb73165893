//! What the dashboard is told of the estimates.

use leptos::prelude::*;

use crate::{
    charts::svg_link,
    pages::frame::Home,
    wire::{Closer, Division, ItemContent, ItemReport, Lens, ListResults},
};

#[derive(Default)]
pub struct Results {
    /// Best first, then those with no data.
    pub items: Vec<ItemResult>,
    /// When each answer that counts came in: milliseconds since 1970, ascending.
    pub answered_at: Vec<i64>,
    /// `None` for a data set that does not say who answered.
    pub participants: Option<usize>,
    /// All that the estimates rest on, by weight.
    pub rankings: f64,
    /// Where its charts download from. `None` on a public page.
    pub home: Option<Home>,
    /// Answers that are left out of the estimates.
    pub excluded: usize,
    /// Pairs of items whose difference has a 95% interval that leaves out zero.
    pub settled_pairs: usize,
    /// How many items make up the top.
    pub top: usize,
    /// Whether the goal is the top, and not the whole order.
    pub best_few: bool,
    /// The share that is expected to be right, for that goal.
    pub precision: f64,
    /// Numbers of answers up to now, each with the share of pairs then in today's order.
    pub history: Vec<(usize, f64)>,
    pub closed_by: Option<Closer>,
    pub division: Option<Division>,
    /// The share of people who answer at random, if the fit allowed for them.
    pub careless_share: Option<f64>,
    /// That share, if it did not and that would matter.
    pub suspected_careless_share: Option<f64>,
    /// What the fit has to say about itself.
    pub warnings: Vec<String>,
    /// `None` for the plain results of everyone.
    pub focus: Option<Focus>,
    /// Of open-ended lists: for the chosen people, and for any group beside them.
    pub lists: Vec<ListResults>,
}

#[derive(Default)]
pub struct ItemResult {
    pub name: String,
    pub description: String,
    pub content: ItemContent,
    pub retired: bool,
    pub shown: usize,
    pub estimate: Option<Estimate>,
    /// At each moment of the history.
    pub past_ranks: Vec<Option<usize>>,
}

#[derive(Clone, Copy)]
pub struct Estimate {
    pub rank: usize,
    pub rank_low: usize,
    pub rank_high: usize,
    pub top_chance: f64,
    pub log_worth: f64,
    pub low: f64,
    pub high: f64,
}

impl From<&ItemReport> for ItemResult {
    fn from(item: &ItemReport) -> Self {
        let estimate = || {
            Some(Estimate {
                rank: item.rank?,
                rank_low: item.rank_low?,
                rank_high: item.rank_high?,
                top_chance: item.top_chance?,
                log_worth: item.log_worth?,
                low: item.low?,
                high: item.high?,
            })
        };
        let shown = item.shown.round() as usize;
        Self { name: item.name.clone(), shown, estimate: estimate(), ..Self::default() }
    }
}

impl Results {
    pub(crate) fn lens(&self) -> Lens {
        self.focus.as_ref().map(|focus| focus.lens.clone()).unwrap_or_default()
    }

    pub(super) fn chart_link(&self, file: &str, chart: &str) -> Option<AnyView> {
        svg_link(self.home.as_ref().map(|home| home.export(file)), chart)
    }

    pub(super) fn is_of_a_file(&self) -> bool {
        matches!(self.home, Some(Home::Dataset(_)))
    }

    pub(super) fn pairs(&self) -> usize {
        self.items.len() * self.items.len().saturating_sub(1) / 2
    }

    /// Rounded down, so that 100 means every pair.
    pub(super) fn settled_percent(&self) -> usize {
        100 * self.settled_pairs / self.pairs().max(1)
    }
}

pub(super) fn figure(value: String, label: &'static str) -> AnyView {
    view! { <div><dt>{label}</dt><dd>{value}</dd></div> }.into_any()
}

/// What a lens adds to the results.
#[derive(Default)]
pub struct Focus {
    pub lens: Lens,
    pub sentences: Vec<String>,
    /// The second group's, in its own order.
    pub beside: Vec<ItemResult>,
    pub rankings_beside: f64,
    /// Why there are no results.
    pub problem: Option<String>,
}
