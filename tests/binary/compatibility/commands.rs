use std::collections::BTreeSet;

use crate::harness::rankwise;

const RELEASED: &str = include_str!("../../fixtures/release-1/help.txt");

/// What a script may rely on: each command, argument and option, whether it takes a value, and its
/// default, its variable and the values that it allows. The wording may change.
fn promises(help: &str) -> BTreeSet<String> {
    let (mut found, mut heading, mut owner) = (BTreeSet::new(), "", "");
    for line in help.lines() {
        let text = line.trim_start();
        let (indent, lead) = (line.len() - text.len(), text.split("  ").next().unwrap_or_default());
        if indent == 0 && !text.is_empty() {
            heading = text;
        } else if indent == 2 && heading == "Commands:" {
            found.insert(format!("the command {lead}"));
        } else if indent <= 6 && text.starts_with(['-', '<', '[']) {
            let names: Vec<_> = lead.split([',', ' ']).filter(|it| it.starts_with('-')).collect();
            let value = if lead.contains('<') { " VALUE" } else { "" };
            found.extend(names.iter().map(|name| format!("{name}{value}")));
            owner = names.last().unwrap_or(&"the argument");
        } else if let Some(choice) = text.strip_prefix("- ") {
            found.insert(format!("{owner} takes {}", choice.split(':').next().unwrap()));
        }
        for note in text.split('[').filter_map(|it| it.split_once(']')?.0.split_once(": ")) {
            match note {
                ("possible values", all) => {
                    found.extend(all.split(", ").map(|choice| format!("{owner} takes {choice}")));
                }
                ("env", name) => _ = found.insert(format!("{owner} reads {}", variable(name))),
                // One with a space describes a default in words.
                ("default", value) if !value.contains(' ') => {
                    found.insert(format!("{owner} is by default {value}"));
                }
                _ => {}
            }
        }
    }
    found
}

fn variable(with_value: &str) -> &str {
    with_value.split('=').next().unwrap()
}

/// The words of the usage line that a command cannot do without.
fn required(help: &str) -> usize {
    let usage = help.lines().find(|line| line.starts_with("Usage:")).unwrap();
    usage.split(' ').filter(|word| word.starts_with('<')).count()
}

fn broken(released: &str, today: &str) -> Vec<String> {
    let mut lost: Vec<_> = promises(released).difference(&promises(today)).cloned().collect();
    lost.extend((required(today) > required(released)).then(|| "it requires more".into()));
    lost
}

#[test]
fn every_released_command_keeps_its_options() {
    let sections: Vec<_> = RELEASED.split("$ rankwise").skip(1).collect();
    assert_eq!(sections.len(), 15);
    for (command, released) in sections.iter().map(|it| it.split_once('\n').unwrap()) {
        let output = rankwise().args(command.split_whitespace()).arg("--help").output().unwrap();
        assert!(output.status.success(), "rankwise{command} is gone");
        let today = String::from_utf8(output.stdout).unwrap();
        assert_eq!(broken(released, &today), [""; 0], "of rankwise{command}");
    }
}

#[test]
fn a_loss_is_noticed_and_an_addition_is_not() {
    let help = |command: &str| RELEASED.split("$ rankwise ").find(|it| it.starts_with(command));
    for (command, old, new, loss) in [
        ("admin\n", "  token ", "  key ", "the command token"),
        ("fit", "--select", "--select <HOW>", "--select"),
        ("fit", "--top <K>", "--best <K>", "--top VALUE"),
        ("fit", "[default: efron]", "[default: breslow]", "--ties is by default efron"),
        ("fit", "- benter:", "- careless:", "--model takes benter"),
        ("fit", "table, json]", "table]", "--format takes json"),
        ("fit", "[OPTIONS] <FILE>", "--model <MODEL> <FILE>", "it requires more"),
        ("serve", "RANKWISE_DEMO", "DEMO", "--demo reads RANKWISE_DEMO"),
    ] {
        let released = help(command).unwrap();
        assert_eq!(broken(released, &released.replace(old, new)), [loss]);
        assert_eq!(broken(released, &format!("{released}\n      --new <N>  More")), [""; 0]);
    }
}
