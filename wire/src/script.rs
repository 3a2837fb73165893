//! What a survey says and asks around its rankings, and how people come to it. These types are
//! both the API's and, as JSON, the database's.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::named_enum::named_enum;
pub use crate::task_kinds::TaskKind;

/// The questionnaire: all that participants read and are asked, besides their tasks.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize, ToSchema)]
#[serde(default)]
#[doc(alias = "Questionnaire")]
pub struct Script {
    /// Markdown for the first screen.
    pub welcome: String,
    /// Markdown that people must agree to before anything is asked. Empty for none.
    pub consent: String,
    /// Markdown for the last screen.
    pub closing: String,
    /// A code such as `es`. Without one, the participant's browser chooses.
    pub language: Option<String>,
    pub set_order: SetOrder,
    pub familiarity: FamiliarityQuestion,
    /// About the participant.
    pub questions: Vec<Question>,
    pub recruiting: Recruiting,
}

impl Script {
    pub fn questions_at(&self, moment: Moment) -> impl Iterator<Item = &Question> + Clone {
        self.questions.iter().filter(move |question| question.when == moment)
    }
}

/// At about five seconds to place an item and to say whether it was known.
pub fn minutes_to_rank(items: usize) -> usize {
    items.div_ceil(12)
}

named_enum! {
    /// Whether a participant ranks from every item set, or from the one that has had fewest people.
    SetOrder {
        #[default]
        InTurn = "in-turn",
        OneEach = "one-each",
    }
}

named_enum! {
    /// Before all rankings, or after them.
    #[doc(alias = "QuestionTiming")]
    Moment {
        Before = "before",
        #[default]
        After = "after",
    }
}

named_enum! {
    /// Never, before each ranking, or after each.
    FamiliarityTiming {
        Off = "off",
        Before = "before",
        #[default]
        After = "after",
    }
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct FamiliarityQuestion {
    pub when: FamiliarityTiming,
    /// Those that people mark count as unfamiliar. If empty, ours, in their language.
    pub question: String,
}

named_enum! {
    QuestionKind {
        #[default]
        OneChoice = "one-choice",
        SeveralChoices = "several-choices",
        Number = "number",
        Text = "text",
    }
}

impl QuestionKind {
    pub fn has_options(self) -> bool {
        matches!(self, Self::OneChoice | Self::SeveralChoices)
    }
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Question {
    /// Its column in the downloads. If empty, `q1`, `q2` and so on.
    pub name: String,
    pub text: String,
    pub kind: QuestionKind,
    /// For a choice.
    pub options: Vec<String>,
    /// For a number.
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub required: bool,
    pub when: Moment,
}

impl Question {
    /// Characters in the answer to a question of kind `text`.
    pub const MAX_TEXT: usize = 500;
}

named_enum! {
    /// Who may take part: anyone with the link, holders of single-use links, or a panel's members.
    Entry {
        #[default]
        Open = "open",
        SingleUse = "single-use",
        Prolific = "prolific",
        Sona = "sona",
        Connect = "connect",
        Qualtrics = "qualtrics",
    }
}

impl Entry {
    /// `None` unless it is a panel.
    pub fn panel_name(self) -> Option<&'static str> {
        match self {
            Self::Open | Self::SingleUse => None,
            Self::Prolific => Some("Prolific"),
            Self::Sona => Some("SONA"),
            Self::Connect => Some("Connect"),
            Self::Qualtrics => Some("Qualtrics"),
        }
    }
}

impl Recruiting {
    /// Without what would let someone claim payment or credit.
    pub fn without_codes(self) -> Self {
        Self { entry: self.entry, embed_origins: self.embed_origins, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Recruiting {
    pub entry: Entry,
    /// Shown to those who finish. Prolific and Connect need one.
    pub completion_code: String,
    /// Prolific's code for those who do not consent.
    pub declined_code: String,
    /// Where those who finish go. SONA and Qualtrics need it; Prolific and Connect have their own.
    /// `{id}` stands for the person's identifier, and `{code}` for the code.
    pub return_url: String,
    /// Sites that may show the survey in an iframe, such as `https://example.org`.
    pub embed_origins: Vec<String>,
}
