//! Settings as the command that gives the same result. It goes by their definition for `clap`, so
//! that no option can be forgotten.

use clap::{Args, Command};
use serde_json::{Value, json};

use crate::analysis::Settings;

impl Settings {
    /// What gives the same result for the download, in a POSIX shell.
    pub fn command_line(&self) -> String {
        let (given, usual) = (json!(self), json!(Self::default()));
        let (mut options, mut flags) = (String::new(), String::new());
        let command = Self::augment_args(Command::new("fit"));
        for name in command.get_arguments().filter_map(|it| it.get_long()) {
            let field = name.replace('-', "_");
            let values = match &given[&field] {
                value if *value == usual[&field] || name == "seed" => continue,
                Value::Bool(_) => {
                    flags += &format!(" --{name}");
                    continue;
                }
                Value::Array(values) => values,
                value => std::slice::from_ref(value),
            };
            for value in values.iter().map(as_text) {
                let joint = if value.starts_with('-') { '=' } else { ' ' };
                options += &format!(" --{name}{joint}{}", quoted(&value));
            }
        }
        format!("rankwise fit rankings.csv{options} --seed {}{flags}", self.seed)
    }
}

fn as_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        number => number.to_string().trim_end_matches(".0").into(),
    }
}

fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-.:=".contains(c);
    match word.chars().all(is_plain) && !word.is_empty() {
        true => word.to_owned(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

#[cfg(test)]
mod tests {
    use clap::FromArgMatches;

    use super::*;

    #[test]
    fn every_option_reaches_the_command_and_reads_back() {
        let command = Settings::augment_args(Command::new("fit"));
        let read = |words: &[&str]| {
            Settings::from_arg_matches(&command.clone().get_matches_from(words)).unwrap()
        };
        assert!(read(&["fit"]) == Settings::default());
        for option in command.get_arguments() {
            let name = format!("--{}", option.get_long().unwrap());
            let value = option.get_action().takes_values().then_some("7");
            let settings = read(&["fit", &name].into_iter().chain(value).collect::<Vec<_>>());
            let line = settings.command_line();
            assert!(line.contains(&name), "{line} lacks {name}");
            assert!(read(&line.split(' ').skip(2).collect::<Vec<_>>()) == settings, "{line}");
        }
    }

    #[test]
    fn values_are_safe_in_a_shell() {
        let (reference, psi) = (Some("it's; x".into()), Some(-2.0));
        assert_eq!(
            Settings { reference, psi, tests: true, ..Settings::default() }.command_line(),
            r"rankwise fit rankings.csv --reference 'it'\''s; x' --psi=-2 --seed 0 --tests"
        );
    }
}
