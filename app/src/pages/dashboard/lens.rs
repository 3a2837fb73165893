//! Other views of the results: adjusted for biases, of one group, or of two side by side.

use leptos::prelude::*;
use serde::Deserialize;
use utoipa::IntoParams;

use super::{Home, ItemResult};
use crate::{
    charts::Scale,
    pages::{
        Choices,
        fields::{Field, hidden},
    },
    text::{condition, signed, url_encoded},
};

#[derive(Clone, Default, Deserialize, IntoParams, PartialEq)]
#[serde(default)]
#[into_params(parameter_in = Query)]
pub struct Lens {
    /// Take out the effects of familiarity and start position.
    pub adjusted: bool,
    /// Only those who meet a condition, such as `age>=30`.
    #[serde(rename = "where")]
    pub group: Option<String>,
    #[param(ignore)]
    pub beside: Option<String>,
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

impl Lens {
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    pub(super) fn query(&self) -> String {
        let part =
            |name, value: &Option<String>| Some(format!("{name}={}", url_encoded(value.as_ref()?)));
        let parts = [
            self.adjusted.then(|| "adjusted=true".into()),
            part("where", &self.group),
            part("beside", &self.beside),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join("&")
    }

    /// `None` if the data offer nothing to choose.
    pub(crate) fn controls(&self, choices: &Choices, home: &Home) -> Option<AnyView> {
        let action = format!("{}#lens", home.page(""));
        let other = Self { adjusted: !self.adjusted, ..self.clone() };
        let switch = (self.adjusted || !choices.biases.is_empty()).then(|| {
            view! {
                <form action=action.clone()>
                    {home.set_field()}
                    {other.hidden_groups()}
                    <button class="switch" role="switch" aria-checked=self.adjusted.to_string() name="adjusted" value=other.adjusted.to_string()>
                        "Adjusted for familiarity and start position"
                    </button>
                </form>
            }
        });
        let select = |name, label, none, chosen: &Option<String>| {
            let chosen = chosen.as_deref().unwrap_or_default();
            Field { name, label, hint: "", errors: &[] }
                .select(choices.group_options(none, chosen), chosen)
        };
        let groups = (!choices.groups.is_empty()).then(|| {
            view! {
                <form action=action.clone() class="groups">
                    {home.set_field()}
                    {self.adjusted.then(|| hidden("adjusted", "true"))}
                    {select("where", "Participants", "Everyone", &self.group)}
                    {select("beside", "Side by side with", "Nobody", &self.beside)}
                    <button class="button">"Show"</button>
                </form>
            }
        });
        (switch.is_some() || groups.is_some())
            .then(|| view! { <div id="lens" class="lens">{switch}{groups}</div> }.into_any())
    }

    fn hidden_groups(&self) -> Vec<AnyView> {
        let fields = [("where", &self.group), ("beside", &self.beside)];
        fields.into_iter().filter_map(|(name, value)| Some(hidden(name, value.as_ref()?))).collect()
    }

    pub(super) fn title(&self) -> String {
        let group = self.group.as_deref().filter(|_| self.beside.is_none());
        let group = group.map(|it| format!(" for {}", condition(it))).unwrap_or_default();
        let subject = if self.beside.is_some() { "Two subgroups" } else { "The order" };
        format!("{subject}{group}{}", if self.adjusted { ", adjusted" } else { "" })
    }
}

pub(super) fn legend(focus: &Focus) -> AnyView {
    let name = |group: &Option<String>| group.as_deref().map_or("everyone".into(), condition);
    view! {
        <ul class="legend">
            <li><span class="key"></span>"A: " <bdi>{name(&focus.lens.group)}</bdi></li>
            <li><span class="key second"></span>"B: " <bdi>{name(&focus.lens.beside)}</bdi></li>
        </ul>
    }
    .into_any()
}

/// In the order of the first group.
pub(super) fn side_by_side(first: &[ItemResult], focus: &Focus) -> AnyView {
    let estimates = first.iter().chain(&focus.beside).filter_map(|item| item.estimate);
    let scale = Scale::covering(estimates.flat_map(|it| [it.low, it.high]));
    let row = |item: &ItemResult| {
        let other = focus.beside.iter().find(|it| it.name == item.name).and_then(|it| it.estimate);
        let both = [item.estimate, other];
        let figures = both.map(|it| {
            it.map_or("no data".into(), |it| {
                format!("{} ({} to {})", signed(it.log_worth), signed(it.low), signed(it.high))
            })
        });
        let figures = format!("A: {}. B: {}", figures[0], figures[1]);
        let [own, other] = both.map(|it| it.map_or("–".into(), |it| it.rank.to_string()));
        view! {
            <tr>
                {item.name_cell()}
                <td class="chart" title=figures.clone()>
                    {scale.two_intervals(both.map(|it| it.map(|it| [it.low, it.log_worth, it.high])))}
                    <span class="visually-hidden">{figures.clone()}</span>
                </td>
                <td class="places">{own}</td>
                <td class="shown">{other}</td>
            </tr>
        }
    };
    view! {
        {legend(focus)}
        <table class="order unnumbered two">
            <thead>
                <tr>
                    <th class="item">"Item"</th>
                    <th class="chart"><span class="visually-hidden">"Scores"</span>{scale.axis()}</th>
                    <th class="places">"Place in\u{a0}A"</th>
                    <th class="shown">"Place in\u{a0}B"</th>
                </tr>
            </thead>
            <tbody>{first.iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}
