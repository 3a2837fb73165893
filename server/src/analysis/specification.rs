//! Checking the settings, and putting them in the engine's terms.

use std::str::FromStr;

use rankwise_app::{
    text::{grouped, list},
    wire::Settings,
};
use rankwise_engine::{Covariate, ItemId, Model, Prior, Role, Specification};
use rankwise_formats::name_key;

use super::{Refusal, columns::Rows};

/// With fewer, no p-value could reach 5%.
const FEWEST_REPLICATES: usize = 19;
const MOST_REPLICATES: usize = 10_000;
const MOST_COVARIATES: usize = 100;

pub fn model_of(settings: &Settings) -> Result<Model, Refusal> {
    let breaks = settings.breaking.is_some() || settings.breaking_power.is_some();
    match settings.model.as_deref().map(|name| parse::<Model>("model", name)).transpose()? {
        None => Ok(if breaks { Model::BradleyTerry } else { Model::PlackettLuce }),
        Some(model) if breaks && !model.is_of_pairs() => {
            let suited = Model::ALL.iter().filter(|it| it.is_of_pairs()).map(|it| it.name());
            let (title, suited) = (model.title(), suited.collect::<Vec<_>>().join(" or "));
            let message = format!("{title} takes whole rankings. To break them, use {suited}.");
            Err(Refusal::new("breaking", message))
        }
        Some(model) => Ok(model),
    }
}

pub fn build(rows: &Rows, settings: &Settings) -> Result<Specification, Refusal> {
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
        ties: parse("ties", &settings.ties)?,
        breaking: parse("breaking", settings.breaking.as_deref().unwrap_or("full"))?,
        breaking_power: settings.breaking_power.unwrap_or(0.0),
        covariates: covariates(rows, settings)?,
        select: settings.select,
        reference: reference.transpose()?,
        likelihood_ratios: settings.tests,
        bootstrap,
        seed: settings.seed,
    })
}

fn parse<T: FromStr<Err = String>>(field: &str, text: &str) -> Result<T, Refusal> {
    text.parse().map_err(|remedy| invalid(field, text, remedy))
}

fn invalid(field: &str, text: &str, remedy: String) -> Refusal {
    Refusal::new(field, format!("“{text}” is no value for --{field}: {remedy}."))
}

fn prior(text: &str) -> Result<Prior, Refusal> {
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
