//! The chance that one item beats another.

use leptos::prelude::*;

use super::frame::{SurveyHeading, Tab, survey_page};
use crate::{
    pages::{Page, Viewer},
    text::{chance, share},
    wire::picture_url,
};

pub struct Comparison {
    /// Those with data, best first.
    pub items: Vec<Contender>,
    /// Places in `items`.
    pub chosen: [usize; 2],
    /// `None` if the same item is chosen twice.
    pub duel: Option<Duel>,
    /// Each of the first few items against each other.
    pub leaders: Vec<Vec<Option<Duel>>>,
}

pub struct Contender {
    pub id: String,
    pub name: String,
    pub picture: Option<String>,
}

/// From the side of the first item.
#[derive(Clone, Copy)]
pub struct Duel {
    /// That its true score is the higher.
    pub chance: f64,
    pub settled: bool,
    /// The estimated share of people who would put it before the other.
    pub preferred_by: f64,
}

/// `None` while there are no answers.
pub fn compare(viewer: Viewer, survey: SurveyHeading, comparison: Option<Comparison>) -> Page {
    survey_page(viewer, survey, Tab::Compare, move |survey, _| {
        match comparison {
        Some(comparison) => view! { <div class="beside">{pair(&comparison, survey.set)} {matrix(&comparison)}</div> }.into_any(),
        None => view! {
            <section class="panel empty">
                <h2>"Nothing to compare yet"</h2>
                <p class="lead">"Once there are answers, this page gives the chance that one item beats another."</p>
            </section>
        }
        .into_any(),
    }
    })
}

fn pair(Comparison { items, chosen, duel, .. }: &Comparison, set: usize) -> AnyView {
    let select = |name: &'static str, label: &'static str, place: usize| {
        let option = |(index, item): (usize, &Contender)| {
            view! { <option value=item.id.clone() selected=index == place>{item.name.clone()}</option> }
        };
        view! {
            <div class="contender">
                {items[place].picture.as_ref().map(|id| view! { <img src=picture_url(id, 160) alt="" /> })}
                <select name=name aria-label=label>{items.iter().enumerate().map(option).collect_view()}</select>
            </div>
        }
    };
    let [first, second] = chosen.map(|place| items[place].name.as_str());
    let (verdict, detail) = duel
        .map_or(("Choose two different items.".into(), String::new()), |duel| {
            sentences(first, second, duel)
        });
    view! {
        <form class="panel">
            <h2>"Two items"</h2>
            <input type="hidden" name="set" value=set.to_string() />
            <div class="field">{select("first", "First item", chosen[0])} {select("second", "Second item", chosen[1])}</div>
            <button class="button">"Compare"</button>
            <div class="notice about" role="status"><strong>{verdict}</strong><span>{detail}</span></div>
        </form>
    }
    .into_any()
}

fn sentences(first: &str, second: &str, duel: Duel) -> (String, String) {
    let verdict = match duel.chance > 0.5 {
        _ if !duel.settled => format!("The answers cannot tell {first} and {second} apart."),
        true => format!("{first} beats {second}."),
        false => format!("{second} beats {first}."),
    };
    let detail = format!(
        "The chance that {first} truly ranks higher is {}. At the best estimate, {} of people would put it before {second}.",
        chance(duel.chance),
        share(duel.preferred_by),
    );
    (verdict, detail)
}

fn matrix(Comparison { items, leaders, .. }: &Comparison) -> AnyView {
    let cell = |duel: &Option<Duel>| {
        let class = duel
            .filter(|duel| duel.settled)
            .map(|duel| if duel.chance > 0.5 { "wins" } else { "loses" });
        view! { <td class=class>{duel.map(|duel| chance(duel.chance).replace('%', ""))}</td> }
    };
    let row = |(place, (item, duels)): (usize, (&Contender, &Vec<Option<Duel>>))| {
        view! {
            <tr>
                <th scope="row"><span class="hint">{place}</span><span dir="auto">{item.name.clone()}</span></th>
                {duels.iter().map(cell).collect_view()}
            </tr>
        }
    };
    let column = |(place, item): (usize, &Contender)| view! { <th scope="col" title=item.name.clone()>{place}</th> };
    view! {
        <section class="panel">
            <div class="field">
                <h2>{if leaders.len() < items.len() { format!("The first {}", leaders.len()) } else { "Every pair".into() }}</h2>
                <p class="hint">
                    "The chance, in %, that the item of the row truly ranks higher than that of the column. \
                     Shaded pairs are settled. The answers cannot tell the others apart."
                </p>
            </div>
            <div class="scroller" role="region" aria-label="Chances for each pair" tabindex="0">
                <table class="matrix">
                    <thead><tr><th scope="col">"Item"</th>{(1..=leaders.len()).zip(items).map(column).collect_view()}</tr></thead>
                    <tbody>{(1..).zip(items.iter().zip(leaders)).map(row).collect_view()}</tbody>
                </table>
            </div>
        </section>
    }
    .into_any()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_settled_pair_has_a_winner() {
        let verdict =
            |chance, settled| sentences("A", "B", Duel { chance, settled, preferred_by: 0.5 }).0;
        assert_eq!(
            [verdict(0.99, true), verdict(0.01, true), verdict(0.9, false)],
            ["A beats B.", "B beats A.", "The answers cannot tell A and B apart."]
        );
    }
}
