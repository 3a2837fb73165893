-- Someone who had begun, and whom their panel sent again for another study or session.
CREATE TABLE later_visits (
    participant_id TEXT NOT NULL REFERENCES participants (id) ON DELETE CASCADE,
    -- As the panel names them. Empty if it did not.
    study          TEXT NOT NULL,
    session        TEXT NOT NULL,
    arrived_at     BIGINT NOT NULL,
    PRIMARY KEY (participant_id, study, session)
);

-- A panel's id is the same in any letter case.
CREATE INDEX participants_by_panel_id ON participants (survey_id, LOWER(external_id)) WHERE external_id IS NOT NULL;
