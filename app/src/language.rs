//! The languages of the participant pages. `docs/languages.md` says how to add one.

use std::sync::LazyLock;

use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};

macro_rules! locales {
    ($($code:literal),*) => {
        &[$(($code, include_str!(concat!("../locales/", $code, ".ftl")))),*]
    };
}

/// The first stands in for any message that another lacks.
const LOCALES: &[(&str, &str)] = locales!["en", "es", "fr", "zh", "ar"];

static BUNDLES: LazyLock<Vec<FluentBundle<FluentResource>>> = LazyLock::new(|| {
    let bundle = |&(code, source): &(&str, &str)| {
        let mut bundle = FluentBundle::new_concurrent(code.parse().into_iter().collect());
        let resource = FluentResource::try_new(source.into()).unwrap_or_else(|(rest, _)| rest);
        // Marks that keep a name's direction to itself are needed only in right-to-left text.
        bundle.set_use_isolating(source.contains("\ndirection = rtl"));
        bundle.add_resource_overriding(resource);
        bundle
    };
    LOCALES.iter().map(bundle).collect()
});

/// English by default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Language(usize);

impl Language {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..LOCALES.len()).map(Self)
    }

    /// `fr-CA` is French, unless there is a file of that very name.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let tag = tag.trim().replace('_', "-");
        let find = |code: &str| Self::all().find(|each| each.code().eq_ignore_ascii_case(code));
        find(&tag).or_else(|| find(tag.split('-').next()?))
    }

    /// The most wanted that we have, from an `Accept-Language` header.
    pub fn accepted(header: &str) -> Option<Self> {
        let wish = |wish: &str| {
            let (tag, weight) = wish.split_once(';').unwrap_or((wish, "q=1"));
            let weight: f64 = weight.trim().strip_prefix("q=")?.parse().ok()?;
            Some((Self::from_tag(tag)?, weight)).filter(|_| weight > 0.0)
        };
        let wishes = header.split(',').filter_map(wish);
        wishes.min_by(|a, b| b.1.total_cmp(&a.1)).map(|(language, _)| language)
    }

    pub fn code(self) -> &'static str {
        LOCALES[self.0].0
    }

    /// In the language itself.
    pub fn name(self) -> String {
        self.say("language")
    }

    pub fn say(self, message: &str) -> String {
        self.say_with(message, [])
    }

    pub fn say_with<const N: usize>(
        self,
        message: &str,
        values: [(&str, FluentValue); N],
    ) -> String {
        let values = FluentArgs::from_iter(values);
        let format = |bundle: &FluentBundle<FluentResource>| {
            let pattern = bundle.get_message(message)?.value()?;
            Some(bundle.format_pattern(pattern, Some(&values), &mut Vec::new()).into_owned())
        };
        let text = format(&BUNDLES[self.0]).or_else(|| format(&BUNDLES[0]));
        debug_assert!(text.is_some(), "there is no message called {message}");
        text.unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    /// Each message's name, with the variables that it uses.
    fn outline(source: &str) -> BTreeMap<&str, BTreeSet<&str>> {
        let mut messages = BTreeMap::<_, BTreeSet<_>>::new();
        let mut current = "";
        for line in source.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            if !line.starts_with(' ') {
                current = line.split(' ').next().unwrap();
            }
            let variables = line.split('$').skip(1).filter_map(|rest| rest.split(' ').next());
            messages.entry(current).or_default().extend(variables);
        }
        messages
    }

    #[test]
    fn every_language_has_every_message_with_the_same_variables() {
        for &(code, source) in LOCALES {
            assert!(FluentResource::try_new(source.into()).is_ok(), "{code} has a syntax error");
            assert_eq!(outline(source), outline(LOCALES[0].1), "{code}");
        }
    }

    #[test]
    fn the_browsers_most_wanted_language_is_taken() {
        let accepted = |header| Language::accepted(header).map(Language::code);
        assert_eq!(accepted("de-CH, de;q=0.9, en;q=0.3, fr-CA;q=0.8"), Some("fr"));
        assert_eq!(accepted("zh-Hans-CN,es"), Some("zh"));
        assert_eq!(accepted("de, ar;q=0, *"), None);
    }

    #[test]
    fn numbers_take_their_languages_plural() {
        let minutes = |code, count: u32| {
            Language::from_tag(code).unwrap().say_with("duration", [("minutes", count.into())])
        };
        assert!(minutes("en", 1).contains("a minute") && minutes("en", 2).contains("2 minutes"));
        assert!(minutes("ar", 2).contains("دقيقتين") && minutes("ar", 5).contains("دقائق"));
    }
}
