//! Choosing a model and its covariates from lists.

use leptos::prelude::*;

use crate::{
    pages::{
        fields::{
            Field, Input, checkbox, choice, csrf_field, group_options, hidden, including, tick,
        },
        frame::Home,
    },
    text::{condition, grouped},
    wire::{Choices, FieldError, HALF_WIN, ModelChoice, SavedAnalysis, Settings},
};

const PRIORS: [(&str, &str); 2] =
    [("learned", "Learned, as on the dashboard"), ("none", "None: maximum likelihood")];
const UNITS: [(&str, &str); 2] =
    [("", "Each ranking"), ("person", "Each person, however many they gave")];
const DISTANCES: [(&str, &str); 7] = [
    ("", "Kendall: swaps of neighbours"),
    ("cayley", "Cayley: any swaps"),
    ("ulam", "Ulam: moves"),
    ("hamming", "Hamming: items out of place"),
    ("footrule", "Footrule: differences in rank"),
    ("spearman", "Spearman: their squares"),
    ("maximum", "Maximum: the largest of them"),
];
const TIE_RULES: [(&str, &str); 5] = [
    (HALF_WIN, "Half a win each in a pair, else Efron’s"),
    ("efron", "Efron’s approximation"),
    ("breslow", "Breslow’s approximation"),
    ("davidson", "Davidson-Luce: a tie is an outcome"),
    ("random", "Broken at random"),
];
const BREAKINGS: [(&str, &str); 5] = [
    ("", "All pairs"),
    ("adjacent", "Neighbours only"),
    ("top-1", "Pairs won by the first"),
    ("top-2", "Pairs won by the first two"),
    ("top-3", "Pairs won by the first three"),
];
const POWERS: [(&str, &str); 3] = [
    ("", "Equal"),
    ("0.5", "1 / √(items below the winner)"),
    ("1", "1 / (items below the winner)"),
];
pub const USUAL_GROUPS: &str = "1-5";
const GROUPS: [(&str, &str); 7] = [
    ("", "Everyone as one"),
    (USUAL_GROUPS, "Find how many, up to 5"),
    ("1-10", "Find how many, up to 10"),
    ("2", "2 groups"),
    ("3", "3 groups"),
    ("4", "4 groups"),
    ("5", "5 groups"),
];
const FORMS: [&str; 10] = ["1", "2", "3", "4a", "4b", "5", "6a", "6b", "7a", "7b"];
const MARGINALS: [(&str, &str); 2] = [("logistic", "Logistic"), ("normal", "Normal")];
/// The others are behind "More models".
const COMMON_MODELS: usize = 3;
const REPLICATES: [usize; 3] = [199, 999, 9_999];

fn text(value: Option<impl ToString>) -> String {
    value.map(|it| it.to_string()).unwrap_or_default()
}

pub fn view(page: &Analyses, home: &Home, csrf: &str) -> AnyView {
    let Analyses { choices, form, errors, .. } = page;
    let field = |name, label, hint| Field { name, label, hint, errors: &[] };
    let select = |field: Field, options: &[(&str, &str)], chosen: &str| {
        let options = options.iter().map(|&(value, label)| (value.into(), label.into()));
        field.select(including(options.collect(), chosen), chosen)
    };
    let group = |field: Field, none, chosen: &[String]| {
        let chosen = text(chosen.first());
        (!choices.groups.is_empty())
            .then(|| field.select(group_options(choices, none, &chosen), &chosen))
    };
    let chosen = form.model.as_deref().unwrap_or(choices.models[0].name);
    let model = |model: &&ModelChoice| {
        view! { <div data-takes=model.options.join(" ")>{choice("model", model.name, chosen, model.title, model.about)}</div> }
    };
    let models: Vec<_> = choices.models.iter().filter(|it| it.applies).collect();
    let (common, others) = models.split_at(COMMON_MODELS.min(models.len()));
    let replicates = REPLICATES
        .map(|count| (count.to_string(), format!("{} simulated data sets", grouped(count))));
    let replicates = [(String::new(), "None".to_owned())].into_iter().chain(replicates).collect();
    let items = choices.items.iter().map(|item| (item.clone(), item.clone()));
    let items = [(String::new(), "The average item".to_owned())].into_iter().chain(items);
    let shared = |part: &str, label: &'static str| {
        tick(
            "shared",
            part,
            form.shared.iter().any(|it| it == part),
            view! { <span>{label}</span> },
        )
    };
    let bootstrap = text(form.bootstrap);
    let problems = errors
        .iter()
        .map(|error| view! { <p class="notice problem" role="alert">{error.message.clone()}</p> });
    view! {
        <form method="post" action=home.page("/analysis") class="panel">
            <h2>"New analysis"</h2>
            {problems.collect_view()}
            {csrf_field(csrf)}
            {hidden("tests", "true")}
            <fieldset>
                <legend>"Model"</legend>
                {common.iter().map(model).collect_view()}
                <details open=others.iter().any(|it| it.name == chosen)><summary>"More models"</summary>{others.iter().map(model).collect_view()}</details>
            </fieldset>
            <div class="fields if-triplet">
                {select(field("form", "Form", ""), &FORMS.map(|it| (it, it)), form.form.as_deref().unwrap_or(FORMS[0]))}
                {select(field("marginal", "Marginal", ""), &MARGINALS, form.marginal.as_deref().unwrap_or(MARGINALS[0].0))}
                {field("psi", "Copula’s ψ", "For forms 1 to 4b.").input(Input::Optional("Estimated"), &text(form.psi))}
                {field("alpha", "Power α", "For forms 4a, 4b, 7a and 7b.").input(Input::Optional("1"), &text(form.alpha))}
            </div>
            <div class="if-distance">{select(field("distance", "Distance", ""), &DISTANCES, &text(form.distance.as_ref()))}</div>
            <div class="fields if-groups">
                {select(field("groups", "Groups of people", ""), &GROUPS, &text(form.groups.as_ref()))}
                <div class="if-bayes">{checkbox("bayes", form.bayes, "Bayesian", "Credible intervals by Gibbs sampling. It takes longer.")}</div>
                <div class="if-order">{shared("order", "All groups fill the places in one order")}</div>
                <div class="if-dampening">{shared("dampening", "All groups have the same dampening")}</div>
            </div>
            <div class="fields if-pairs">
                {select(field("breaking", "Pairs that count", ""), &BREAKINGS, &text(form.breaking.as_ref()))}
                {select(field("breaking_power", "Their weights", ""), &POWERS, &text(form.breaking_power))}
            </div>
            <div class="fields if-covariates">
                {covariates("covariate", "What may sway a choice", "One effect each, the same for all items.", &choices.varying, &form.covariate)}
                {covariates("by", "About the participant", "An effect on each item.", &choices.of_rankers, &form.by)}
                {covariates("item_covariate", "About the item", "These explain part of each item’s score.", &choices.of_items, &form.item_covariate)}
            </div>
            {choices.has_ties.then(|| select(field("ties", "Ties", ""), &TIE_RULES, &form.ties))}
            <div class="if-bootstrap">{field("bootstrap", "Test of fit", "It runs in the background.").select(including(replicates, &bootstrap), &bootstrap)}</div>
            <details>
                <summary>"More options"</summary>
                <div class="fields">
                    {group(field("where", "Participants", ""), "Everyone", &form.conditions)}
                    {group(field("compare", "Test a subgroup against the rest", ""), "No test", &form.compare)}
                    {select(field("prior", "Prior", ""), &PRIORS, &form.prior)}
                    {select(field("weight_by", "What counts once", ""), &UNITS, &text(form.weight_by.as_ref()))}
                    <div class="if-careless">{checkbox("careless", form.careless, "Allow for careless people", "Those who seem to answer at random count for less.")}</div>
                    {field("reference", "Score of zero", "").select(items, &text(form.reference.as_ref()))}
                    {covariates("categorical", "Take as categories", "Only where numbers are codes.", &[&choices.of_rankers[..], &choices.of_items].concat(), &form.categorical)}
                    {checkbox("select", form.select, "Forward selection", "Keep only the covariates that earn their place.")}
                    {field("seed", "Seed", "A whole number, for all that is random.").input(Input::Digits, &form.seed.to_string())}
                </div>
            </details>
            <button class="button primary">"Run the analysis"</button>
        </form>
    }
    .into_any()
}

fn covariates(
    name: &'static str,
    legend: &'static str,
    hint: &'static str,
    offered: &[String],
    chosen: &[String],
) -> Option<AnyView> {
    let terms = offered.iter().chain(chosen.iter().filter(|term| !offered.contains(term)));
    let tick = |term: &String| {
        tick(name, term, chosen.contains(term), view! { <bdi>{condition(term)}</bdi> })
    };
    let ticks: Vec<_> = terms.map(tick).collect();
    (!ticks.is_empty()).then(|| {
        view! {
            <fieldset class="field">
                <legend>{legend}</legend>
                <div class="ticks">{ticks}</div>
                <p class="hint">{hint}</p>
            </fieldset>
        }
        .into_any()
    })
}

pub struct Analyses {
    pub choices: Choices,
    pub form: Settings,
    pub errors: Vec<FieldError>,
    /// Newest first.
    pub saved: Vec<SavedAnalysis>,
}
