//! What each recruitment panel sends with a person, and how it wants them back.

use rankwise_wire::{
    Exit,
    script::{Entry, Recruiting},
};
use url::{Url, form_urlencoded::byte_serialize};

use crate::storage::Participant;

/// The parameter of the link that says who someone is.
pub fn id_parameter(entry: Entry) -> Option<&'static str> {
    match entry {
        Entry::Open => None,
        Entry::SingleUse => Some("code"),
        Entry::Prolific => Some("PROLIFIC_PID"),
        Entry::Sona => Some("id"),
        Entry::Connect => Some("participantId"),
        Entry::Qualtrics => Some("rid"),
    }
}

/// Those that name the panel's study, and this person's session in it.
pub fn further_parameters(entry: Entry) -> &'static [&'static str] {
    match entry {
        Entry::Prolific => &["STUDY_ID", "SESSION_ID"],
        Entry::Connect => &["projectId", "assignmentId"],
        _ => &[],
    }
}

/// The participant page as it is given to the panel, with the panel's own placeholders.
pub fn entry_link(page: &str, entry: Entry) -> String {
    let query = match entry {
        // Connect adds its parameters itself.
        Entry::Open | Entry::SingleUse | Entry::Connect => "",
        Entry::Prolific => {
            "?PROLIFIC_PID={{%PROLIFIC_PID%}}&STUDY_ID={{%STUDY_ID%}}&SESSION_ID={{%SESSION_ID%}}"
        }
        Entry::Sona => "?id=%SURVEY_CODE%",
        Entry::Qualtrics => "?rid=${e://Field/ResponseID}",
    };
    format!("{page}{query}")
}

pub fn single_use_link(page: &str, code: &str) -> String {
    format!("{page}?code={code}")
}

/// What someone who has finished, or else has declined, leaves with. Only Prolific takes back
/// people who decline; any other panel would count them as finished.
pub fn exit(recruiting: &Recruiting, participant: &Participant) -> Exit {
    let entry = recruiting.entry;
    let declined = participant.declined_at.is_some();
    let code = if declined { &recruiting.declined_code } else { &recruiting.completion_code };
    let has_way_back = !declined || entry == Entry::Prolific && !code.is_empty();
    if participant.entry != entry || participant.kiosk || !has_way_back {
        return Exit::default();
    }
    let url = return_url(recruiting, participant.external_id.as_deref().unwrap_or_default(), code);
    let link = url.map(|url| {
        let place = entry.panel_name().or(url.host_str()).unwrap_or_default().to_owned();
        (url.into(), place)
    });
    Exit { code: code.clone(), link }
}

fn return_url(recruiting: &Recruiting, id: &str, code: &str) -> Option<Url> {
    let template = match (recruiting.return_url.as_str(), recruiting.entry) {
        ("", Entry::Prolific) => "https://app.prolific.com/submissions/complete",
        ("", Entry::Connect) => {
            "https://connect.cloudresearch.com/participant/project/{code}/complete"
        }
        (own, _) => own,
    };
    let escaped =
        |text: &str| byte_serialize(text.as_bytes()).collect::<String>().replace('+', "%20");
    let filled = template.replace("{id}", &escaped(id)).replace("{code}", &escaped(code));
    let mut url = Url::parse(&filled).ok()?;
    let (name, value) = match recruiting.entry {
        Entry::Prolific => ("cc", code),
        Entry::Sona => ("survey_code", id),
        Entry::Qualtrics => ("rid", id),
        _ => return Some(url),
    };
    // An address copied from the panel holds a dummy in that place.
    let others: Vec<_> = url.query_pairs().into_owned().filter(|(key, _)| key != name).collect();
    url.query_pairs_mut().clear().extend_pairs(others).append_pair(name, value);
    Some(url)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_panel_gets_the_address_that_it_documents() {
        let sona =
            "https://school.sona-systems.com/webstudy_credit.aspx?experiment_id=7&credit_token=ab";
        let cases = [
            (Entry::Prolific, "", "https://app.prolific.com/submissions/complete?cc=C0DE".into()),
            (
                Entry::Connect,
                "",
                "https://connect.cloudresearch.com/participant/project/C0DE/complete".into(),
            ),
            (Entry::Sona, &format!("{sona}&survey_code=XXXX"), format!("{sona}&survey_code=a%26b")),
            (
                Entry::Qualtrics,
                "https://brand.qualtrics.com/jfe/form/SV_1",
                "https://brand.qualtrics.com/jfe/form/SV_1?rid=a%26b".into(),
            ),
            (
                Entry::SingleUse,
                "https://example.org/{id}?c={code}",
                "https://example.org/a%26b?c=C0DE".into(),
            ),
        ];
        for (entry, own, wanted) in cases {
            let recruiting = Recruiting { entry, return_url: own.into(), ..Recruiting::default() };
            assert_eq!(return_url(&recruiting, "a&b", "C0DE").unwrap().as_str(), wanted);
        }
    }
}
