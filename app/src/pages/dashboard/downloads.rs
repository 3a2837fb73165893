//! Everything that can be downloaded: a short menu, and a page with the rest.

use leptos::prelude::*;

use super::{Heading, Home, Tab};
use crate::pages::{Page, Viewer, fields::explained};

/// A file's name, what it is called here, and a line about it.
type File = (&'static str, &'static str, &'static str);

const RANKINGS: File =
    ("rankings.csv", "Rankings", "The answers behind the estimates, as a long CSV");
const WORKBOOK: File =
    ("rankings.xlsx", "Excel workbook", "The rankings and the estimates, a sheet each");
const ESTIMATES: File = ("estimates.csv", "Estimates", "One row for each item, as CSV");
const ARCHIVE: File = (
    "replication.zip",
    "Replication archive",
    "Data, codebook, a methods paragraph, and R and Python scripts",
);
const OTHER_LAYOUTS: [File; 2] = [
    (
        "rankings-wide.csv",
        "Wide CSV",
        "One row for each ranking, and a column of ranks for each item",
    ),
    ("rankings.preflib", "PrefLib", "Each order with its count, for tools of social choice"),
];
const ESTIMATES_JSON: File =
    ("estimates.json", "Estimates as JSON", "With the fit’s likelihood and warnings");
const CHARTS: [File; 4] = [
    ("order.svg", "The order", "Scores with their intervals"),
    ("compare.svg", "Every pair", "The chance that one item beats another"),
    ("positions.svg", "Places", "How often each item took each place"),
    ("wins.svg", "Wins", "How often one item stood above another"),
];
const FIELDWORK_CHARTS: [File; 3] = [
    ("settling.svg", "Settling", "The leaders’ places as answers came in"),
    ("timeline.svg", "Answers over time", "The running total"),
    ("drop-out.svg", "Drop-out", "How many reached each screen"),
];
const FIELDWORK: [File; 5] = [
    ("participants.csv", "Participants", "Panel ids, consent and their answers about themselves"),
    (
        "participants.csv?identifiers=false",
        "Participants, without panel ids",
        "No other file here has them",
    ),
    ("all-rankings.csv", "Every answer", "Also those left out, with the reason"),
    ("items.csv", "Items", "Names, descriptions and properties"),
    ("survey.zip", "Survey definition", "With its pictures, to import on another server"),
];

const LISTS: [File; 3] = [
    ("lists.csv", "Raw lists", "As people typed them, each text with its category"),
    ("coded-lists.csv", "Coded lists", "In categories, each once and at its better rank"),
    ("categories.csv", "Categories", "Incidence and severity, with intervals"),
];
const OF_LISTS: [File; 3] = [
    ("rankings.csv", "Rankings", "What the model is fitted to: unnamed categories are unranked"),
    ("risk-map.svg", "Risk map", "Severity against incidence, as SVG"),
    ("order.svg", "The order", "Scores with their intervals, as SVG"),
];

/// Its downloads hold every set, unless they are of lists.
pub(crate) fn download_menu(home: &Home, is_open_ended: bool) -> AnyView {
    let people = matches!(home, Home::Set(..)).then_some(FIELDWORK[0]);
    let (whole, first, last) = match is_open_ended {
        true => (home.clone(), &LISTS[..], &[][..]),
        false => (whole(home), &[RANKINGS, ESTIMATES][..], &[WORKBOOK, ARCHIVE][..]),
    };
    let files = first.iter().copied().chain(people).chain(last.iter().copied());
    view! {
        <details class="menu">
            <summary class="button primary">"Download"</summary>
            <div>
                {files.map(|file| link(&whole, file, true)).collect_view()}
                <a href=home.page("/downloads")>{explained("All downloads", "Other layouts, charts and more")}</a>
            </div>
        </details>
    }
    .into_any()
}

pub fn downloads(viewer: Viewer, heading: Heading) -> Page {
    let has_sets = matches!(&heading, Heading::Survey(survey) if survey.sets.len() > 1);
    let is_open_ended = heading.is_open_ended();
    heading.page(viewer, Tab::Downloads, move |home, _| {
        let (whole, is_survey) = (whole(home), matches!(home, Home::Set(..)));
        let links = |home: &Home, files: &[File]| files.iter().map(|&file| link(home, file, false)).collect::<Vec<_>>();
        let group = |title: &'static str, links: Vec<Vec<AnyView>>| {
            view! { <section class="panel"><h2>{title}</h2><div class="files">{links}</div></section> }
        };
        let of_surveys = |files: &'static [File]| if is_survey { files } else { &[] };
        if is_open_ended {
            let fieldwork: Vec<_> = FIELDWORK.into_iter().filter(|it| it.0 != "items.csv").collect();
            return view! {
                {group("Lists", vec![links(home, &LISTS[..2]), links(home, &OF_LISTS[..1])])}
                {group("Results", vec![links(home, &[LISTS[2], ESTIMATES, ESTIMATES_JSON]), links(home, &OF_LISTS[1..])])}
                {is_survey.then(|| group("The survey", vec![links(&whole, &fieldwork)]))}
            }
            .into_any();
        }
        view! {
            {has_sets.then(|| view! {
                <p class="hint">"The wide CSV, PrefLib, JSON and the charts are of the set chosen above. The others hold every set."</p>
            })}
            {group("Rankings", vec![links(&whole, &[RANKINGS, WORKBOOK]), links(home, &OTHER_LAYOUTS)])}
            {group("Results", vec![links(&whole, &[ESTIMATES, ARCHIVE]), links(home, &[ESTIMATES_JSON])])}
            {group("Charts, as SVG", vec![links(home, &CHARTS), links(home, of_surveys(&FIELDWORK_CHARTS))])}
            {is_survey.then(|| group("The survey", vec![links(&whole, &FIELDWORK)]))}
        }
        .into_any()
    })
}

/// An address with no set in it.
fn whole(home: &Home) -> Home {
    match home {
        Home::Set(survey, _) => Home::Set(survey.clone(), 1),
        dataset => dataset.clone(),
    }
}

/// A file that is `always_there` is fetched without disturbing a live page. Any other link can lead
/// to a page that says why there is no file.
fn link(home: &Home, (name, label, hint): File, always_there: bool) -> AnyView {
    view! { <a href=home.export(name) download=always_there>{explained(label, hint)}</a> }
        .into_any()
}
