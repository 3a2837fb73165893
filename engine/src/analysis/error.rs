//! What stops an analysis, with the columns or items at fault and the remedy.

use crate::MAX_ITEMS;

/// What stops an analysis. `Display` names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AnalysisError {
    /// What would stop the plain model too.
    #[error("{0}")]
    Data(String),
    /// The model does not go with these rankings or options.
    #[error("{0}")]
    Unsuited(String),
    /// Blanks in these covariates leave no ranking to fit.
    #[error("Every ranking has a blank in {}. Fill those in, or leave the covariate out.", quoted(.0))]
    AllBlank(Vec<String>),
    /// This column never differs between the items of a ranking, yet is not of the ranker.
    #[error(
        "\"{0}\" is the same for all the items of a ranking, so it cannot put one before another. \
         Leave it out, or use it as a property of the ranker (--by)."
    )]
    SameWithinRankings(String),
    /// This covariate has one value throughout.
    #[error("\"{0}\" has one value throughout, so it explains nothing. Leave it out.")]
    Constant(String),
    /// This property of the ranker differs within a ranking.
    #[error(
        "\"{0}\" differs between the items of one ranking, so it is no property of the ranker. \
         Use it as a covariate of ranking and item (--covariate)."
    )]
    NotOfRanker(String),
    /// A property of the item differs from ranking to ranking.
    #[error(
        "\"{column}\" has several values for {item}, so it is no property of the item. Correct \
         them, or use it as a covariate of ranking and item (--covariate)."
    )]
    NotOfItem {
        /// The covariate's name.
        column: String,
        /// The name of the first item with several values.
        item: String,
    },
    /// A covariate and its number of categories, which is over 100.
    #[error(
        "\"{0}\" has {1} categories, and a covariate takes at most 100. Group them, or if it \
         should hold numbers, correct the cells that do not."
    )]
    TooManyLevels(String, usize),
    /// One of these columns follows from the rest.
    #[error("The effects of {} cannot be told apart, since one follows from the rest. Leave one of them out.", quoted(.0))]
    Collinear(Vec<String>),
    /// These columns follow from the item, so its own log-worth absorbs them.
    #[error(
        "{} cannot be told apart from the items' own worths. Leave it out, or use it as a property \
         of the item (--item-covariate), in place of those worths.", quoted(.0)
    )]
    FixedByItem(Vec<String>),
    /// Without a prior, an item's coefficient for a property of the ranker is undetermined.
    #[error(
        "Too few different rankers were shown {item} to say how \"{column}\" bears on it. Use a \
         prior, leave the covariate out, or collect more rankings."
    )]
    TooFewRankers {
        /// The property's name.
        column: String,
        /// The item's name.
        item: String,
    },
    /// Without a prior, there are more parameters than choices.
    #[error(
        "The model has {parameters} parameters, and the rankings hold too few choices for them: \
         {choices}. Use fewer covariates or a prior, or collect more rankings."
    )]
    TooFewAnswers {
        /// Over all rankings. A whole ranking of p items makes p − 1.
        choices: usize,
        /// Those that the rankings would have to determine.
        parameters: usize,
    },
    /// The model has this many, which is over [`MAX_ITEMS`].
    #[error(
        "The model has {0} parameters, and a fit takes at most {MAX_ITEMS}. Use fewer properties of the ranker."
    )]
    TooManyParameters(usize),
    /// The likelihood keeps rising as these parameters grow.
    #[error(
        "The rankings have no maximum-likelihood estimate: they are predicted ever better as {} \
         {} without end (separation). Use a prior, leave that out, or collect more rankings.",
        quoted(.0), if .0.len() == 1 { "grows" } else { "grow" }
    )]
    Separation(Vec<String>),
    /// The likelihood has no curvature along these parameters.
    #[error("The standard errors cannot be computed, since the rankings say nothing about {}. Use a prior or a simpler model.", quoted(.0))]
    Flat(Vec<String>),
    /// A [`Law`](crate::Law) is unsound, or gives some ranking no probability.
    #[error("The model cannot be used: {0}.")]
    BadLaw(String),
    /// The [`Watcher`](crate::Watcher) ended the work.
    #[error("The analysis was cancelled.")]
    Cancelled,
}

pub(super) fn quoted(names: &[String]) -> String {
    const NAMED: usize = 6;
    let mut parts: Vec<_> = names.iter().take(NAMED).map(|name| format!("\"{name}\"")).collect();
    parts.extend((names.len() > NAMED).then(|| format!("{} more", names.len() - NAMED)));
    match parts.split_last() {
        Some((last, first @ [_, ..])) => format!("{} and {last}", first.join(", ")),
        _ => parts.concat(),
    }
}
