//! Checking the settings, and putting them in the engine's terms.

use std::{borrow::Cow, ops::RangeInclusive, str::FromStr};

use rankwise_engine::{
    Analyser, Covariate, ItemId, MAX_GROUPS, Model, Prior, Role, Sampling, Specification, TieRule,
    Triplet,
};
use rankwise_formats::{Dataset, name_key};
use rankwise_wire::{
    HALF_WIN, Settings,
    text::{grouped, list},
};

use crate::{Refusal, columns::Rows};

/// With fewer, no p-value could reach 5%.
const FEWEST_REPLICATES: usize = 19;
const MOST_REPLICATES: usize = 10_000;
const MOST_COVARIATES: usize = 100;
/// What groups can share.
const ORDER: &str = "order";
const DAMPENING: &str = "dampening";

/// The model that the settings name or imply.
pub fn model_of(settings: &Settings) -> Result<Model, Refusal> {
    let breaks = settings.breaking.is_some() || settings.breaking_power.is_some();
    let has_shape = settings.form.is_some()
        || settings.marginal.is_some()
        || settings.psi.is_some()
        || settings.alpha.is_some();
    let model = match settings.model.as_deref() {
        Some(name) => parse("model", name)?,
        None if breaks => Model::BradleyTerry,
        None if has_shape => Model::Triplet,
        None if settings.distance.is_some() => Model::Mallows,
        None => Model::PlackettLuce,
    };
    if breaks && !model.is_of_pairs() {
        let suited = Model::ALL.iter().filter(|it| it.is_of_pairs()).map(|it| it.name());
        let (title, suited) = (model.title(), suited.collect::<Vec<_>>().join(" or "));
        let message = format!("{title} takes whole rankings. To break them, use {suited}.");
        return Err(Refusal::new("breaking", message));
    }
    if has_shape && !model.takes_triplet_shape() {
        let message = "--form, --marginal, --psi and --alpha belong to the triplet model. Use it, or leave them out.";
        return Err(Refusal::new("form", message));
    }
    Ok(model)
}

/// Without what a form sends for "none", and the fields that it hides for the chosen model.
pub fn normalise_form(mut form: Settings) -> Settings {
    form.conditions.retain(|it| !it.is_empty());
    form.compare.retain(|it| !it.is_empty());
    let Ok(model) = model_of(&Settings { model: form.model.clone(), ..Settings::default() }) else {
        return form;
    };
    if !model.is_of_pairs() {
        (form.breaking, form.breaking_power) = (None, None);
    }
    if !model.takes_triplet_shape() {
        (form.form, form.marginal, form.psi, form.alpha) = (None, None, None, None);
    }
    form.distance.take_if(|_| !model.takes_distance());
    form.groups.take_if(|_| !model.takes_groups());
    form.bayes &= form.groups.is_some() && model.is_plackett_luce();
    if !model.has_worths() || form.groups.is_some() {
        (form.covariate, form.by, form.item_covariate, form.categorical, form.select) =
            Default::default();
    }
    form.bootstrap.take_if(|_| !model.takes_bootstrap() || form.groups.is_some());
    form.careless &= model.is_plackett_luce() && form.groups.is_none();
    let has_groups = form.groups.is_some();
    form.shared.retain(|part| {
        has_groups && if part == ORDER { model.is_extended() } else { model.is_dampened() }
    });
    form
}

pub fn build(rows: &Rows, settings: &Settings) -> Result<Analyser, Refusal> {
    let by_person = match settings.weight_by.as_deref() {
        None | Some("ranking") => false,
        Some("person") => true,
        Some(other) => {
            let message = format!("“{other}” is no value for --weight-by: give ranking or person.");
            return Err(Refusal::new("weight_by", message));
        }
    };
    if by_person && rows.people(settings.cluster.as_deref())?.is_none() {
        let message = "Nothing says who gave each ranking. Name that column with --cluster, or leave out --weight-by.";
        return Err(Refusal::new("weight_by", message));
    }
    if let Some(other) =
        settings.shared.iter().find(|it| ![ORDER, DAMPENING].contains(&it.as_str()))
    {
        return Err(invalid("shared", other, format!("give {ORDER} or {DAMPENING}")));
    }
    let shares = |part| settings.shared.iter().any(|it| it == part);
    Ok(Analyser::from(specification(rows, settings)?)
        .halve_tied_pairs(settings.ties == HALF_WIN)
        .careless(settings.careless)
        .weigh_by_person(by_person)
        .distance(parse("distance", settings.distance.as_deref().unwrap_or("kendall"))?)
        .alpha(settings.alpha.unwrap_or(1.0))
        .share_reference_order(shares(ORDER))
        .share_dampening(shares(DAMPENING)))
}

fn ties(name: &str) -> Result<TieRule, Refusal> {
    match name {
        HALF_WIN => Ok(TieRule::Efron),
        _ => name.parse().map_err(|remedy| invalid("ties", name, format!("{remedy}, {HALF_WIN}"))),
    }
}

fn specification(rows: &Rows, settings: &Settings) -> Result<Specification, Refusal> {
    let bootstrap = settings.bootstrap.unwrap_or(0);
    if bootstrap != 0 && !(FEWEST_REPLICATES..=MOST_REPLICATES).contains(&bootstrap) {
        let most = grouped(MOST_REPLICATES);
        let message = format!("Give the bootstrap from {FEWEST_REPLICATES} to {most} data sets.");
        return Err(Refusal::new("bootstrap", message));
    }
    if settings.top == Some(0) {
        return Err(Refusal::new("top", "Give a --top of at least 1."));
    }
    let reference = settings.reference.as_deref().map(|name| item(name, &rows.data.items));
    Ok(Specification {
        model: model_of(settings)?,
        prior: prior(&settings.prior)?,
        ties: ties(&settings.ties)?,
        breaking: parse("breaking", settings.breaking.as_deref().unwrap_or("full"))?,
        breaking_power: settings.breaking_power.unwrap_or(0.0),
        triplet: triplet(settings.form.as_deref(), settings.marginal.as_deref(), settings.psi)?,
        groups: settings.groups.as_deref().map(group_counts).transpose()?,
        sampling: sampling(settings)?,
        covariates: covariates(rows, settings)?,
        select: settings.select,
        reference: reference.transpose()?,
        likelihood_ratios: settings.tests,
        bootstrap,
        seed: settings.seed,
    })
}

pub fn triplet(
    form: Option<&str>,
    marginal: Option<&str>,
    psi: Option<f64>,
) -> Result<Triplet, Refusal> {
    Ok(Triplet {
        form: form.map(|it| parse("form", it)).transpose()?.unwrap_or_default(),
        marginal: marginal.map(|it| parse("marginal", it)).transpose()?.unwrap_or_default(),
        psi,
    })
}

pub fn group_counts(text: &str) -> Result<RangeInclusive<usize>, Refusal> {
    let (least, most) = text.split_once(['-', '–']).unwrap_or((text, text));
    match (least.trim().parse(), most.trim().parse()) {
        (Ok(least @ 1..), Ok(most @ ..=MAX_GROUPS)) if least <= most => Ok(least..=most),
        _ => Err(invalid(
            "groups",
            text,
            format!("give a number from 1 to {MAX_GROUPS}, or a range such as 1-5"),
        )),
    }
}

fn sampling(
    &Settings { bayes, chains, draws, .. }: &Settings,
) -> Result<Option<Sampling>, Refusal> {
    if !bayes && chains.or(draws).is_some() {
        return Err(Refusal::new(
            "bayes",
            "--chains and --draws belong to --bayes. Add it, or leave them out.",
        ));
    }
    let usual = Sampling::default();
    Ok(bayes.then(|| Sampling {
        chains: chains.unwrap_or(usual.chains),
        draws: draws.unwrap_or(usual.draws),
    }))
}

fn parse<T: FromStr<Err = String>>(field: &str, text: &str) -> Result<T, Refusal> {
    text.parse().map_err(|remedy| invalid(field, text, remedy))
}

fn invalid(field: &str, text: &str, remedy: String) -> Refusal {
    Refusal::new(field, format!("“{text}” is no value for --{field}: {remedy}."))
}

pub fn prior(text: &str) -> Result<Prior, Refusal> {
    match (text, text.parse::<f64>()) {
        ("learned", _) => Ok(Prior::Learned),
        ("none", _) => Ok(Prior::None),
        (_, Ok(sd)) if sd > 0.0 && sd.is_finite() => Ok(Prior::Normal { sd }),
        _ => Err(invalid(
            "prior",
            text,
            "give `learned`, `none`, or a standard deviation above 0".into(),
        )),
    }
}

fn item(name: &str, names: &[String]) -> Result<ItemId, Refusal> {
    let exact = names.iter().position(|other| other == name);
    let index = exact.or_else(|| names.iter().position(|other| name_key(other) == name_key(name)));
    index.map(ItemId::new).ok_or_else(|| {
        let items = list(&names.iter().map(String::as_str).collect::<Vec<_>>(), 12);
        let message =
            format!("The reference “{name}” is not an item in the data; its items are {items}.");
        Refusal::new("reference", message)
    })
}

fn covariates(rows: &Rows, settings: &Settings) -> Result<Vec<Covariate>, Refusal> {
    let names: Vec<_> = settings.covariates().map(name_key).collect();
    if names.len() > MOST_COVARIATES {
        return Err(Refusal::new(
            "covariate",
            format!("Use at most {MOST_COVARIATES} covariates."),
        ));
    }
    if let Some(name) = settings.categorical.iter().find(|it| !names.contains(&name_key(it))) {
        let message = format!(
            "“{name}” is to be taken as categories, but is not a covariate. Add it as one."
        );
        return Err(Refusal::new("categorical", message));
    }
    if settings.select && names.is_empty() {
        return Err(Refusal::new("select", "Give some covariates to select from."));
    }
    let kinds = [
        ("covariate", Role::Varying, &settings.covariate),
        ("by", Role::OfRanker, &settings.by),
        ("item_covariate", Role::OfItem, &settings.item_covariate),
    ];
    let mut covariates = Vec::new();
    for (field, role, terms) in kinds {
        for term in terms {
            if names[..covariates.len()].contains(&name_key(term)) {
                return Err(Refusal::new(field, format!("“{term}” is given twice. Give it once.")));
            }
            let is_categorical =
                settings.categorical.iter().any(|it| name_key(it) == name_key(term));
            let values = rows.values(term, is_categorical).map_err(|it| Refusal::new(field, it))?;
            covariates.push(Covariate { name: term.clone(), role, values });
        }
    }
    Ok(covariates)
}

pub fn for_model<'a>(data: &'a Dataset, settings: &Settings) -> Result<Cow<'a, Dataset>, Refusal> {
    match model_of(settings)?.is_of_lists() {
        true => data.as_lists().map_err(|it| Refusal::new("model", it.to_string())),
        false => Ok(Cow::Borrowed(data)),
    }
}
