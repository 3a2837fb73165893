//! The names of our own columns, which no question may take.

pub const RANKING_COLUMNS: [&str; 17] = [
    "ranking",
    "item",
    "rank",
    "participant",
    "item_set",
    "task_number",
    "start_position",
    "start_row",
    "columns",
    "familiar",
    "seconds",
    "moves",
    "strategy",
    "answers_used",
    "seed",
    "answered_at",
    "simulated",
];

/// The last column of the full download.
pub const REASON: &str = "excluded_reason";

pub const PARTICIPANT_COLUMNS: [&str; 16] = [
    "participant",
    "status",
    "entry",
    "external_id",
    "panel_study",
    "panel_session",
    "kiosk",
    "language",
    "item_set",
    "arrived_at",
    "started_at",
    "completed_at",
    "consented_at",
    "consent_version",
    "consent_text",
    "simulated",
];

/// The last column of the participants. A question's name holds no dot, so none has taken this.
pub const LATER_VISITS: &str = "panel.later_visits";

/// The column of the raw download that names each text's category.
pub const CODED_AS: &str = "coded_as";

/// Whether a question of this name, in lower case, would clash with a column of ours.
pub fn has_column(name: &str) -> bool {
    let of_long_csv = ["weight", REASON, CODED_AS];
    RANKING_COLUMNS.iter().chain(&PARTICIPANT_COLUMNS).chain(&of_long_csv).any(|it| *it == name)
}
