//! The texts, the language and the recruiting.

use rankwise_app::language::Language;
use rankwise_wire::script::{Entry, FamiliarityQuestion, Recruiting, Script};
use url::Url;

use super::{check::Check, questions};

/// Characters of Markdown.
const MAX_TEXT: usize = 50_000;
const MAX_URL: usize = 2000;
const MAX_ORIGINS: usize = 50;

pub fn check(check: &mut Check, script: Script) -> Script {
    let FamiliarityQuestion { when, question } = script.familiarity;
    let question = check.line("familiarity.question", "The familiarity question", &question);
    Script {
        welcome: check.text("welcome", "The welcome text", &script.welcome, MAX_TEXT),
        consent: check.text("consent", "The consent text", &script.consent, MAX_TEXT),
        closing: check.text("closing", "The closing text", &script.closing, MAX_TEXT),
        language: script.language.and_then(|tag| check_language(check, &tag)),
        set_order: script.set_order,
        familiarity: FamiliarityQuestion { when, question },
        questions: questions::check(check, script.questions),
        recruiting: check_recruiting(check, script.recruiting),
    }
}

fn check_language(check: &mut Check, tag: &str) -> Option<String> {
    let language = Language::from_tag(tag);
    if language.is_none() && !tag.trim().is_empty() {
        let codes = Language::all().map(Language::code).collect::<Vec<_>>().join(", ");
        check.fail("language", format!("There are no pages in “{tag:.40}”. Choose from {codes}."));
    }
    language.map(|language| language.code().to_owned())
}

fn check_recruiting(check: &mut Check, recruiting: Recruiting) -> Recruiting {
    const CODE: &str = "recruiting.completion_code";
    const URL: &str = "recruiting.return_url";
    let Recruiting { entry, completion_code, declined_code, return_url, embed_origins } =
        recruiting;
    let completion_code = check.line(CODE, "The completion code", &completion_code);
    let return_url = check.text(URL, "The return address", &return_url, MAX_URL);
    let panel = entry.panel_name().unwrap_or_default();

    if matches!(entry, Entry::Prolific | Entry::Connect) && completion_code.is_empty() {
        check.fail(CODE, format!("Copy the study’s completion code from {panel}."));
    } else if completion_code.contains("://") {
        check.fail(CODE, "That is an address. Give the code alone.");
    }
    if return_url.is_empty() && matches!(entry, Entry::Sona | Entry::Qualtrics) {
        check.fail(URL, format!("Give the address at which people return to {panel}."));
    } else if !return_url.is_empty() && web_address(&return_url).is_none() {
        check.fail(URL, "The return address must be a whole one, starting with https://.");
    }
    Recruiting {
        entry,
        completion_code,
        declined_code: check.line("recruiting.declined_code", "The code", &declined_code),
        return_url,
        embed_origins: check_origins(check, &embed_origins),
    }
}

fn check_origins(check: &mut Check, sites: &[String]) -> Vec<String> {
    const FIELD: &str = "recruiting.embed_origins";
    if sites.len() > MAX_ORIGINS {
        check.fail(FIELD, format!("Name at most {MAX_ORIGINS} sites."));
        return Vec::new();
    }
    let mut origins = Vec::new();
    for site in sites.iter().map(|site| site.trim()).filter(|site| !site.is_empty()) {
        match origin(site) {
            Some(origin) if origins.contains(&origin) => {}
            Some(origin) => origins.push(origin),
            None => check.fail(
                FIELD,
                format!(
                    "“{site:.80}” is not a site. Write it as https://example.org, or as \
                     https://*.example.org for all its subdomains."
                ),
            ),
        }
    }
    origins
}

/// It goes into a header, so its host may hold nothing that could end it there.
fn origin(site: &str) -> Option<String> {
    let whole = if site.contains("://") { site.to_owned() } else { format!("https://{site}") };
    let url = web_address(&whole)?;
    let host = url.host_str().filter(|host| host.len() < 256)?;
    let name = host.strip_prefix("*.").unwrap_or(host);
    let is_label = |label: &str| {
        !label.is_empty() && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    name.split('.').all(is_label).then(|| url.origin().ascii_serialization())
}

fn web_address(text: &str) -> Option<Url> {
    Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https"))
}
