-- The same tables as in ../sqlite, where the columns are explained.

CREATE TABLE accounts (
    id            TEXT NOT NULL PRIMARY KEY,
    email         TEXT NOT NULL UNIQUE,
    password_hash TEXT,
    admin         BOOLEAN NOT NULL,
    disabled      BOOLEAN NOT NULL DEFAULT FALSE,
    created_at    BIGINT NOT NULL
);

CREATE TABLE credentials (
    id          TEXT NOT NULL PRIMARY KEY,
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
    size       BIGINT NOT NULL,
    media_type TEXT NOT NULL,
    bytes      BYTEA NOT NULL,
    PRIMARY KEY (picture_id, size)
);

CREATE TABLE uploads (
    id         TEXT NOT NULL PRIMARY KEY,
    owner_id   TEXT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    file_name  TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    bytes      BYTEA NOT NULL
);

CREATE TABLE datasets (
    id         TEXT NOT NULL PRIMARY KEY,
    owner_id   TEXT NOT NULL REFERENCES accounts (id),
    title      TEXT NOT NULL,
    format     TEXT NOT NULL,
    items      BIGINT NOT NULL,
    rankings   DOUBLE PRECISION NOT NULL,
    created_at BIGINT NOT NULL,
    content    BYTEA NOT NULL
);
CREATE INDEX datasets_by_owner ON datasets (owner_id);

CREATE TABLE surveys (
    id                TEXT NOT NULL PRIMARY KEY,
    title             TEXT NOT NULL,
    script            TEXT NOT NULL,
    version           BIGINT NOT NULL DEFAULT 0,
    demo              BOOLEAN NOT NULL,
    public_code       TEXT UNIQUE,
    created_at        BIGINT NOT NULL,
    opened_at         BIGINT,
    closed_at         BIGINT,
    closed_by         TEXT,
    completed         BIGINT NOT NULL DEFAULT 0,
    stop_participants BIGINT,
    stop_answers      BIGINT,
    stop_date         BIGINT,
    stop_precision    DOUBLE PRECISION
);

CREATE TABLE members (
    survey_id  TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    account_id TEXT NOT NULL REFERENCES accounts (id),
    role       TEXT NOT NULL,
    PRIMARY KEY (survey_id, account_id)
);
CREATE INDEX members_by_account ON members (account_id);

CREATE TABLE invitations (
    id          TEXT NOT NULL PRIMARY KEY,
    secret_hash TEXT NOT NULL UNIQUE,
    sender_id   TEXT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    survey_id   TEXT REFERENCES surveys (id) ON DELETE CASCADE,
    role        TEXT NOT NULL,
    expires_at  BIGINT NOT NULL
);

CREATE TABLE audit_log (
    id          TEXT NOT NULL PRIMARY KEY,
    happened_at BIGINT NOT NULL,
    email       TEXT,
    event       TEXT NOT NULL,
    survey_id   TEXT,
    subject     TEXT NOT NULL,
    detail      TEXT NOT NULL
);
CREATE INDEX audit_log_by_survey ON audit_log (survey_id, id);

CREATE TABLE consent_texts (
    survey_id TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    version   TEXT NOT NULL,
    text      TEXT NOT NULL,
    PRIMARY KEY (survey_id, version)
);

CREATE TABLE links (
    survey_id TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    number    BIGINT NOT NULL,
    code      TEXT NOT NULL UNIQUE,
    PRIMARY KEY (survey_id, number)
);

CREATE TABLE item_sets (
    id                    TEXT NOT NULL PRIMARY KEY,
    survey_id             TEXT NOT NULL REFERENCES surveys (id) ON DELETE CASCADE,
    position              BIGINT NOT NULL,
    name                  TEXT NOT NULL,
    question              TEXT NOT NULL,
    best_label            TEXT NOT NULL,
    worst_label           TEXT NOT NULL,
    hide_names            BOOLEAN NOT NULL,
    task                  TEXT NOT NULL,
    subset_size           BIGINT NOT NULL,
    ties                  BOOLEAN NOT NULL,
    adjusted              BOOLEAN NOT NULL,
    ranked                BIGINT NOT NULL,
    tasks_per_participant BIGINT NOT NULL,
    strategy              TEXT NOT NULL,
    top                   BIGINT NOT NULL,
    seed                  BIGINT NOT NULL,
    head_start            TEXT REFERENCES datasets (id),
    revision              BIGINT NOT NULL DEFAULT 0,
    edition               BIGINT NOT NULL DEFAULT 0,
    erasures              BIGINT NOT NULL DEFAULT 0,
    answers               BIGINT NOT NULL DEFAULT 0,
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
    entry           TEXT NOT NULL,
    kiosk           BOOLEAN NOT NULL,
    external_id     TEXT,
    parameters      TEXT NOT NULL,
    language        TEXT NOT NULL,
    created_at      BIGINT NOT NULL,
    started_at      BIGINT,
    consent_version TEXT,
    consented_at    BIGINT,
    declined_at     BIGINT,
    item_set_id     TEXT REFERENCES item_sets (id),
    assigned_at     BIGINT,
    replies_before  TEXT,
    replies_after   TEXT,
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
    start_order    TEXT NOT NULL,
    strategy       TEXT NOT NULL,
    answers_used   BIGINT NOT NULL,
    seed           BIGINT NOT NULL,
    chain          BIGINT,
    round          BIGINT,
    slot           BIGINT,
    issued_at      BIGINT NOT NULL,
    missing        TEXT,
    revision       BIGINT NOT NULL,
    UNIQUE (item_set_id, revision)
);
CREATE INDEX tasks_by_participant ON tasks (participant_id);
CREATE UNIQUE INDEX tasks_by_number ON tasks (participant_id, number) WHERE missing IS NULL;
CREATE INDEX tasks_skipped ON tasks (item_set_id, missing) WHERE missing IS NOT NULL;

CREATE TABLE answers (
    task_id         TEXT NOT NULL PRIMARY KEY REFERENCES tasks (id) ON DELETE CASCADE,
    ordering        TEXT NOT NULL,
    ties            TEXT NOT NULL,
    columns         BIGINT,
    moves           BIGINT,
    seconds         DOUBLE PRECISION NOT NULL,
    excluded_reason TEXT,
    answered_at     BIGINT NOT NULL
);

CREATE TABLE decisions (
    task_id     TEXT NOT NULL REFERENCES answers (task_id) ON DELETE CASCADE,
    item_set_id TEXT NOT NULL REFERENCES item_sets (id) ON DELETE CASCADE,
    edition     BIGINT NOT NULL,
    account_id  TEXT REFERENCES accounts (id),
    action      TEXT NOT NULL,
    reason      TEXT NOT NULL,
    decided_at  BIGINT NOT NULL,
    PRIMARY KEY (task_id, edition)
);
CREATE INDEX decisions_by_edition ON decisions (item_set_id, edition);

CREATE TABLE familiarity (
    task_id     TEXT NOT NULL PRIMARY KEY REFERENCES tasks (id) ON DELETE CASCADE,
    unfamiliar  TEXT NOT NULL,
    answered_at BIGINT NOT NULL
);

CREATE TABLE jobs (
    id         TEXT NOT NULL PRIMARY KEY,
    account_id TEXT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    kind       TEXT NOT NULL,
    set_id     TEXT REFERENCES item_sets (id) ON DELETE CASCADE,
    result     TEXT NOT NULL,
    progress   DOUBLE PRECISION NOT NULL,
    outcome    TEXT,
    heard_at   BIGINT NOT NULL
);
CREATE INDEX jobs_by_account ON jobs (account_id);

CREATE TABLE analyses (
    id         TEXT NOT NULL PRIMARY KEY,
    account_id TEXT NOT NULL REFERENCES accounts (id),
    set_id     TEXT REFERENCES item_sets (id) ON DELETE CASCADE,
    dataset_id TEXT REFERENCES datasets (id) ON DELETE CASCADE,
    settings   TEXT NOT NULL,
    revision   BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    result     TEXT NOT NULL,
    progress   DOUBLE PRECISION NOT NULL,
    outcome    TEXT,
    heard_at   BIGINT NOT NULL,
    CHECK ((set_id IS NULL) <> (dataset_id IS NULL))
);
CREATE INDEX analyses_by_set ON analyses (set_id);
CREATE INDEX analyses_by_dataset ON analyses (dataset_id);

CREATE TABLE coding_steps (
    id         TEXT NOT NULL PRIMARY KEY,
    set_id     TEXT REFERENCES item_sets (id) ON DELETE CASCADE,
    dataset_id TEXT REFERENCES datasets (id) ON DELETE CASCADE,
    number     BIGINT NOT NULL,
    step       TEXT NOT NULL,
    CHECK ((set_id IS NULL) <> (dataset_id IS NULL))
);
CREATE INDEX coding_steps_by_set ON coding_steps (set_id, number);
CREATE INDEX coding_steps_by_dataset ON coding_steps (dataset_id, number);
