-- Whether the results and the choice of subsets allow for people who answer at random.
ALTER TABLE item_sets ADD COLUMN careless BOOLEAN NOT NULL DEFAULT FALSE;

-- Whether subsets are chosen by the rules of the first release, under which its survey began.
ALTER TABLE item_sets ADD COLUMN first_rules BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE item_sets SET first_rules = TRUE WHERE survey_id IN (SELECT survey_id FROM participants);
