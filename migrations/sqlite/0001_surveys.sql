-- Ids are random text made by the server. Times are milliseconds since 1970.
-- Secrets are stored only as SHA-256 hashes.

CREATE TABLE accounts (
    id            TEXT NOT NULL PRIMARY KEY,
    email         TEXT NOT NULL UNIQUE,
    -- Null for an account that is used through API tokens only.
    password_hash TEXT,
    admin         BOOLEAN NOT NULL,
    disabled      BOOLEAN NOT NULL DEFAULT FALSE,
    created_at    BIGINT NOT NULL
);

CREATE TABLE credentials (
    id          TEXT NOT NULL PRIMARY KEY,
    -- 'session', 'api', 'reset', or 'setup' for the first-run link, which has no account.
    kind        TEXT NOT NULL,
    secret_hash TEXT NOT NULL UNIQUE,
    account_id  TEXT REFERENCES accounts (id) ON DELETE CASCADE,
    name        TEXT NOT NULL,
    created_at  BIGINT NOT NULL,
    expires_at  BIGINT
);
CREATE INDEX credentials_by_account ON credentials (account_id);

CREATE TABLE pictures (
    id         TEXT NOT NULL PRIMARY KEY,
    created_at BIGINT NOT NULL
);

CREATE TABLE picture_files (
    picture_id TEXT NOT NULL REFERENCES pictures (id) ON DELETE CASCADE,
    -- The most pixels along its longer side.
    size       BIGINT NOT NULL,
    media_type TEXT NOT NULL,
    bytes      BLOB NOT NULL,
    PRIMARY KEY (picture_id, size)
);

-- Files of rankings that wait to be confirmed. They are deleted after a day.
CREATE TABLE uploads (
    id         TEXT NOT NULL PRIMARY KEY,
    owner_id   TEXT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    file_name  TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    bytes      BLOB NOT NULL
);

-- Rankings that were collected elsewhere. They never change.
CREATE TABLE datasets (
    id         TEXT NOT NULL PRIMARY KEY,
    owner_id   TEXT NOT NULL REFERENCES accounts (id),
    title      TEXT NOT NULL,
    -- These three repeat the content. Typed lists have 0 items.
    format     TEXT NOT NULL,
    items      BIGINT NOT NULL,
    rankings   DOUBLE PRECISION NOT NULL,
    created_at BIGINT NOT NULL,
    -- As rankwise-formats stores it: JSON that names its own version.
    content    BLOB NOT NULL
);
CREATE INDEX datasets_by_owner ON datasets (owner_id);

CREATE TABLE surveys (
    id                TEXT NOT NULL PRIMARY KEY,
    title             TEXT NOT NULL,
    -- JSON: the texts, the language, the questions and the recruiting, as the API has them.
    script            TEXT NOT NULL,
    -- Raised by every edit, so that two at once cannot undo each other.
    version           BIGINT NOT NULL DEFAULT 0,
    demo              BOOLEAN NOT NULL,
    -- Names its public results page, if it has one.
    public_code       TEXT UNIQUE,
    created_at        BIGINT NOT NULL,
    -- Null for a draft.
    opened_at         BIGINT,
    -- Cleared on reopening. A survey past its stop_date is closed even without these.
    closed_at         BIGINT,
    -- 'researcher', 'participants', 'answers', 'date' or 'precision'.
    closed_by         TEXT,
    -- How many participants have completed it.
    completed         BIGINT NOT NULL DEFAULT 0,
    stop_participants BIGINT,
    stop_answers      BIGINT,
    stop_date         BIGINT,
    stop_precision    DOUBLE PRECISION
);

-- Every survey has an owner, but for the demo until there is an account to take it over.
CREATE TABLE members (
    survey_id  TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    account_id TEXT NOT NULL REFERENCES accounts (id),
    -- 'owner', 'editor' or 'viewer'.
    role       TEXT NOT NULL,
    PRIMARY KEY (survey_id, account_id)
);
CREATE INDEX members_by_account ON members (account_id);

CREATE TABLE invitations (
    id          TEXT NOT NULL PRIMARY KEY,
    secret_hash TEXT NOT NULL UNIQUE,
    sender_id   TEXT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    -- Null for an invitation to an account alone, whose role means nothing.
    survey_id   TEXT REFERENCES surveys (id) ON DELETE CASCADE,
    role        TEXT NOT NULL,
    expires_at  BIGINT NOT NULL
);

-- Rows are only ever added, and outlive what they are about.
CREATE TABLE audit_log (
    -- Sorts by time.
    id          TEXT NOT NULL PRIMARY KEY,
    happened_at BIGINT NOT NULL,
    -- Null for a participant, or the command line.
    email       TEXT,
    event       TEXT NOT NULL,
    survey_id   TEXT,
    -- The title of the survey or the data set, or the email address of the account.
    subject     TEXT NOT NULL,
    detail      TEXT NOT NULL
);
CREATE INDEX audit_log_by_survey ON audit_log (survey_id, id);

-- Every consent text that a survey has had.
CREATE TABLE consent_texts (
    survey_id TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    version   TEXT NOT NULL,
    text      TEXT NOT NULL,
    PRIMARY KEY (survey_id, version)
);

-- The codes of single-use links. They are kept as they are, to be downloaded again.
CREATE TABLE links (
    survey_id TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    number    BIGINT NOT NULL,
    code      TEXT NOT NULL UNIQUE,
    PRIMARY KEY (survey_id, number)
);

-- Items that are ranked against each other, under one question and one model.
CREATE TABLE item_sets (
    id                    TEXT NOT NULL PRIMARY KEY,
    survey_id             TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    position              BIGINT NOT NULL,
    name                  TEXT NOT NULL,
    -- These three are empty for our own words in the participant's language.
    question              TEXT NOT NULL,
    best_label            TEXT NOT NULL,
    worst_label           TEXT NOT NULL,
    hide_names            BOOLEAN NOT NULL,
    -- 'rank-all', 'rank-top', 'pair', 'best-worst', or 'open-list', for a set without items.
    task                  TEXT NOT NULL,
    subset_size           BIGINT NOT NULL,
    -- Whether participants may give items the same place.
    ties                  BOOLEAN NOT NULL,
    -- Whether subsets are chosen by the model that allows for familiarity and start position.
    adjusted              BOOLEAN NOT NULL,
    -- How many of the items shown get a place.
    ranked                BIGINT NOT NULL,
    tasks_per_participant BIGINT NOT NULL,
    strategy              TEXT NOT NULL,
    top                   BIGINT NOT NULL,
    seed                  BIGINT NOT NULL,
    -- Earlier rankings that count in its model.
    head_start            TEXT REFERENCES datasets (id),
    -- Raised in the transaction that changes a task, which then carries the new value. The row
    -- lock puts revisions in commit order, so a reader that follows them can skip nothing.
    revision              BIGINT NOT NULL DEFAULT 0,
    -- Raised when the items or the coding change, or which answers count. Models then start again.
    edition               BIGINT NOT NULL DEFAULT 0,
    -- Raised, with the edition, when answers are erased.
    erasures              BIGINT NOT NULL DEFAULT 0,
    -- How many answers count.
    answers               BIGINT NOT NULL DEFAULT 0,
    -- How many of the participants who were given this set alone have completed the survey.
    completed             BIGINT NOT NULL DEFAULT 0,
    UNIQUE (survey_id, position)
);

CREATE TABLE items (
    id          TEXT NOT NULL PRIMARY KEY,
    item_set_id TEXT NOT NULL REFERENCES item_sets (id) ON DELETE CASCADE,
    position    BIGINT NOT NULL,
    name        TEXT NOT NULL,
    picture_id  TEXT REFERENCES pictures (id),
    alt         TEXT NOT NULL,
    description TEXT NOT NULL,
    -- A JSON object of texts.
    properties  TEXT NOT NULL,
    retired     BOOLEAN NOT NULL,
    UNIQUE (item_set_id, position)
);
CREATE INDEX items_by_picture ON items (picture_id);

CREATE TABLE participants (
    id              TEXT NOT NULL PRIMARY KEY,
    survey_id       TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    secret_hash     TEXT NOT NULL UNIQUE,
    simulated       BOOLEAN NOT NULL,
    -- 'open', 'single-use', or a panel's name.
    entry           TEXT NOT NULL,
    kiosk           BOOLEAN NOT NULL,
    -- The panel's id for the person, or the code of their link.
    external_id     TEXT,
    -- A JSON object of the parameters that the panel sent.
    parameters      TEXT NOT NULL,
    language        TEXT NOT NULL,
    created_at      BIGINT NOT NULL,
    -- Null for someone who has only opened a personal link.
    started_at      BIGINT,
    consent_version TEXT,
    consented_at    BIGINT,
    declined_at     BIGINT,
    -- Where each participant gets one set.
    item_set_id     TEXT REFERENCES item_sets (id),
    assigned_at     BIGINT,
    -- JSON objects of their answers to the questions about them, by the questions' names.
    replies_before  TEXT,
    replies_after   TEXT,
    -- When they had given all that is required.
    completed_at    BIGINT,
    UNIQUE (survey_id, external_id, entry),
    FOREIGN KEY (survey_id, consent_version) REFERENCES consent_texts (survey_id, version)
);
CREATE INDEX participants_by_arrival ON participants (survey_id, created_at, id);
CREATE INDEX participants_at_work ON participants (item_set_id, assigned_at) WHERE completed_at IS NULL;

CREATE TABLE tasks (
    id             TEXT NOT NULL PRIMARY KEY,
    item_set_id    TEXT NOT NULL REFERENCES item_sets (id) ON DELETE CASCADE,
    participant_id TEXT NOT NULL REFERENCES participants (id) ON DELETE CASCADE,
    number         BIGINT NOT NULL,
    -- A JSON array of item ids. In an open list, here and in its answer, the typed texts stand for ids.
    start_order    TEXT NOT NULL,
    -- Which rule chose the items, from how many answers, with which seed.
    strategy       TEXT NOT NULL,
    answers_used   BIGINT NOT NULL,
    seed           BIGINT NOT NULL,
    -- The task's place, for strategies that work in rounds.
    chain          BIGINT,
    round          BIGINT,
    slot           BIGINT,
    issued_at      BIGINT NOT NULL,
    -- Set on skipping it: a JSON array of the ids of the items whose pictures did not load.
    missing        TEXT,
    revision       BIGINT NOT NULL,
    UNIQUE (item_set_id, revision)
);
CREATE INDEX tasks_by_participant ON tasks (participant_id);
-- A skipped task's number passes to the one that replaces it.
CREATE UNIQUE INDEX tasks_by_number ON tasks (participant_id, number) WHERE missing IS NULL;
CREATE INDEX tasks_skipped ON tasks (item_set_id, missing) WHERE missing IS NOT NULL;

CREATE TABLE answers (
    task_id         TEXT NOT NULL PRIMARY KEY REFERENCES tasks (id) ON DELETE CASCADE,
    -- A JSON array of item ids, best first. Shown items that it lacks were left unranked.
    ordering        TEXT NOT NULL,
    -- A JSON array of those of its ids that share the place of the one before them.
    ties            TEXT NOT NULL,
    -- Null where the client did not say.
    columns         BIGINT,
    moves           BIGINT,
    seconds         DOUBLE PRECISION NOT NULL,
    -- Null for an answer that counts. Otherwise the reason of its last decision.
    excluded_reason TEXT,
    answered_at     BIGINT NOT NULL
);

-- Every exclusion and restoration of an answer. Rows are only ever added.
CREATE TABLE decisions (
    task_id     TEXT NOT NULL REFERENCES answers (task_id) ON DELETE CASCADE,
    item_set_id TEXT NOT NULL REFERENCES item_sets (id) ON DELETE CASCADE,
    -- The edition of the set that it brought about. Zero, with no account, for an untouched
    -- answer's exclusion on arrival.
    edition     BIGINT NOT NULL,
    account_id  TEXT REFERENCES accounts (id),
    -- 'exclude' or 'restore'.
    action      TEXT NOT NULL,
    reason      TEXT NOT NULL,
    decided_at  BIGINT NOT NULL,
    PRIMARY KEY (task_id, edition)
);
CREATE INDEX decisions_by_edition ON decisions (item_set_id, edition);

CREATE TABLE familiarity (
    task_id     TEXT NOT NULL PRIMARY KEY REFERENCES tasks (id) ON DELETE CASCADE,
    -- A JSON array of item ids, sorted.
    unfamiliar  TEXT NOT NULL,
    answered_at BIGINT NOT NULL
);

CREATE TABLE jobs (
    id         TEXT NOT NULL PRIMARY KEY,
    account_id TEXT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    -- 'plan', or 'forecast', which has an item set.
    kind       TEXT NOT NULL,
    set_id     TEXT REFERENCES item_sets (id) ON DELETE CASCADE,
    -- JSON, as far as the job has come.
    result     TEXT NOT NULL,
    progress   DOUBLE PRECISION NOT NULL,
    -- 'done', 'cancelled' or 'failed'; null while the job runs, or if its server died.
    outcome    TEXT,
    heard_at   BIGINT NOT NULL
);
CREATE INDEX jobs_by_account ON jobs (account_id);

CREATE TABLE analyses (
    id         TEXT NOT NULL PRIMARY KEY,
    account_id TEXT NOT NULL REFERENCES accounts (id),
    set_id     TEXT REFERENCES item_sets (id) ON DELETE CASCADE,
    dataset_id TEXT REFERENCES datasets (id) ON DELETE CASCADE,
    -- JSON, as the API has it, with the cut-off and the seed.
    settings   TEXT NOT NULL,
    -- Of the set, when its answers were read. Zero for a data set.
    revision   BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    -- JSON: "pending", {"report": …} or {"refusal": …}. The rest is as for jobs, but the outcome
    -- may also be 'erased'.
    result     TEXT NOT NULL,
    progress   DOUBLE PRECISION NOT NULL,
    outcome    TEXT,
    heard_at   BIGINT NOT NULL,
    CHECK ((set_id IS NULL) <> (dataset_id IS NULL))
);
CREATE INDEX analyses_by_set ON analyses (set_id);
CREATE INDEX analyses_by_dataset ON analyses (dataset_id);

-- How typed lists are coded: these steps, applied in turn. Undoing deletes the last.
CREATE TABLE coding_steps (
    id         TEXT NOT NULL PRIMARY KEY,
    set_id     TEXT REFERENCES item_sets (id) ON DELETE CASCADE,
    dataset_id TEXT REFERENCES datasets (id) ON DELETE CASCADE,
    number     BIGINT NOT NULL,
    -- JSON: the ids of some spellings, the id of their category, and perhaps its name.
    step       TEXT NOT NULL,
    CHECK ((set_id IS NULL) <> (dataset_id IS NULL))
);
CREATE INDEX coding_steps_by_set ON coding_steps (set_id, number);
CREATE INDEX coding_steps_by_dataset ON coding_steps (dataset_id, number);
