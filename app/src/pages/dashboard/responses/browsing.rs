//! Filtering, sorting and paging. The address holds all of it.

use std::num::NonZero;

use leptos::prelude::*;

use crate::{
    pages::frame::SurveyHeading,
    text::grouped,
    wire::{ResponseFilter, ResponseList, ResponseQuery, ResponseSort, ResponseSummary},
};

/// It always has a query, so that more can be appended.
pub fn responses_path(survey: &str, set: usize, query: &ResponseQuery) -> String {
    let ResponseQuery { filter, participant, sort, page, per_page } = query;
    let participant: String = form_urlencoded::byte_serialize(participant.as_bytes()).collect();
    format!(
        "/surveys/{survey}/responses?set={set}&filter={}&participant={participant}&sort={}\
         &page={page}&per_page={per_page}",
        filter.name(),
        sort.name(),
    )
}

/// The list that is being looked at.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub survey: &'a SurveyHeading,
    pub query: &'a ResponseQuery,
}

impl Place<'_> {
    pub fn path(self) -> String {
        self.path_with(|query| query.page = self.query.page)
    }

    /// The first page of the list after a `change`.
    pub fn path_with(self, change: impl FnOnce(&mut ResponseQuery)) -> String {
        let mut query = ResponseQuery { page: NonZero::<usize>::MIN, ..self.query.clone() };
        change(&mut query);
        responses_path(&self.survey.summary.id, self.survey.set, &query)
    }
}

pub fn controls(place: Place, summary: &ResponseSummary) -> AnyView {
    let query = place.query;
    let filter = |&filter: &ResponseFilter| {
        let (label, answers) = match filter {
            ResponseFilter::All => ("All ", summary.total),
            ResponseFilter::Flagged => ("Flagged ", summary.flagged),
            ResponseFilter::Excluded => ("Excluded ", summary.excluded),
        };
        // The counts are of everyone, so the links lead to everyone's answers.
        let path = place.path_with(|it| (it.filter, it.participant) = (filter, String::new()));
        let is_current = filter == query.filter && query.participant.is_empty();
        view! { <a href=path aria-current=is_current.then_some("true")>{label}<strong>{grouped(answers)}</strong></a> }
    };
    let sort = |&sort: &ResponseSort| {
        view! { <option value=sort.name() selected=sort == query.sort>{sort_label(sort)}</option> }
    };
    view! {
        <div class="browsing">
            <nav class="filters" aria-label="Filter">{ResponseFilter::ALL.iter().map(filter).collect_view()}</nav>
            <form method="get">
                <input type="hidden" name="set" value=place.survey.set />
                <input type="hidden" name="filter" value=query.filter.name() />
                <input type="hidden" name="per_page" value=query.per_page />
                <label>
                    "Participant"
                    <input type="text" name="participant" value=query.participant.clone() placeholder="Anyone" autocomplete="off" />
                </label>
                <label>"Order"<select name="sort">{ResponseSort::ALL.iter().map(sort).collect_view()}</select></label>
                <button class="button">"Show"</button>
            </form>
        </div>
    }
    .into_any()
}

fn sort_label(sort: ResponseSort) -> &'static str {
    match sort {
        ResponseSort::Newest => "Newest first",
        ResponseSort::Oldest => "Oldest first",
        ResponseSort::Fastest => "Fastest first",
        ResponseSort::Slowest => "Slowest first",
        ResponseSort::FewestMoves => "Fewest moves",
        ResponseSort::LowestAgreement => "Lowest agreement",
        ResponseSort::HighestAgreement => "Highest agreement",
        ResponseSort::MostCareless => "Likeliest careless",
    }
}

pub fn pager(place: Place, list: &ResponseList) -> AnyView {
    let (page, per_page) = (place.query.page.get(), place.query.per_page);
    let link = |page: usize, label: &'static str| {
        let page = NonZero::new(page).filter(|page| (page.get() - 1) * per_page < list.matching)?;
        Some(
            view! { <a class="button" href=place.path_with(|query| query.page = page)>{label}</a> },
        )
    };
    let [first, last, all] =
        [(page - 1) * per_page + 1, list.matching.min(page * per_page), list.matching].map(grouped);
    let tick_flagged = list.responses.iter().any(|response| !response.flags.is_empty()).then(|| {
        view! { <a href=format!("{}&tick_flagged=true", place.path())>"Tick the flagged on this page"</a> }
    });
    view! {
        <nav class="pager" aria-label="Pages">
            <p class="hint"><span>{format!("{first}–{last} of {all}")}</span>{tick_flagged}</p>
            <div class="buttons">{link(page - 1, "Previous")}{link(page + 1, "Next")}</div>
        </nav>
    }
    .into_any()
}
