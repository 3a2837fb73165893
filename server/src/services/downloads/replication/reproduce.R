# Prints the maximum-likelihood Plackett-Luce log-worths of rankings.csv,
# centred on zero.

# One data frame for each item set. An unranked item has the rank NA.
read_sets <- function(file) {
  rows <- read.csv(file, colClasses = "character", na.strings = character(),
                   check.names = FALSE, encoding = "UTF-8")
  column <- function(name, default) {
    if (name %in% names(rows)) rows[[name]] else rep(default, nrow(rows))
  }
  rows <- data.frame(item_set = column("item_set", ""),
                     ranking = rows[["ranking"]], item = rows[["item"]],
                     rank = as.numeric(rows[["rank"]]),
                     weight = as.numeric(column("weight", "1")))
  split(rows, factor(rows$item_set, unique(rows$item_set)))
}

# A row for each ranking and a column for each item, with 0 for "not shown".
rank_matrix <- function(rows) {
  rankings <- unique(rows$ranking)
  items <- unique(rows$item)
  ranks <- matrix(0, length(rankings), length(items),
                  dimnames = list(NULL, items))
  cells <- cbind(match(rows$ranking, rankings), match(rows$item, items))
  ranks[cells] <- rows$rank
  ranks
}

fit_plackett_luce <- function(rows) {
  rankings <- PlackettLuce::as.rankings(rank_matrix(rows))
  weights <- rows$weight[!duplicated(rows$ranking)]
  fit <- PlackettLuce::PlackettLuce(rankings, weights = weights, npseudo = 0,
                                    epsilon = 1e-9, maxit = c(10000, 10))
  as.vector(coef(fit))
}

# PlackettLuce has no unranked items, and another model for ties. Cox's model,
# with a stratum for each ranking, has the same likelihood as rankwise.
fit_cox <- function(rows) {
  rows$chosen <- !is.na(rows$rank)
  rows$rank[!rows$chosen] <- max(rows$rank, na.rm = TRUE) + 1
  rows$item <- factor(rows$item, unique(rows$item))
  model <- Surv(rank, chosen) ~ item + strata(ranking)
  environment(model) <- list2env(list(rows = rows),
                                 parent = asNamespace("survival"))
  fit <- survival::coxph(model, rows, weights = rows$weight, ties = "breslow",
                         robust = FALSE, eps = 1e-11, iter.max = 100)
  c(0, as.vector(coef(fit)))
}

# It fails with only two items. Either package gives the same estimates.
suits_plackett_luce <- function(rows) {
  length(unique(rows$item)) > 2 && !anyNA(rows$rank) &&
    !anyDuplicated(rows[c("ranking", "rank")]) &&
    requireNamespace("PlackettLuce", quietly = TRUE)
}

estimate <- function(rows, fit) {
  log_worths <- fit(rows)
  data.frame(item_set = rows$item_set[1], item = unique(rows$item),
             log_worth = log_worths - mean(log_worths))
}

if (sys.nframe() == 0) {
  estimates <- lapply(read_sets("rankings.csv"), function(rows) {
    fit <- if (suits_plackett_luce(rows)) fit_plackett_luce else fit_cox
    estimate(rows, fit)
  })
  write.csv(do.call(rbind, unname(estimates)), row.names = FALSE)
}
