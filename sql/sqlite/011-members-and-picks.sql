ALTER TABLE signup ADD claim INTEGER;
ALTER TABLE ended_set ADD counts TEXT;

-- These two tables may hold the id of a fighter who has left the roster, so they have no foreign key to it.
CREATE TABLE member (
  club    TEXT NOT NULL REFERENCES club,
  id      INTEGER NOT NULL,
  name    TEXT NOT NULL,
  ticket  TEXT NOT NULL,
  holder  TEXT,
  fighter INTEGER,
  linked  INTEGER NOT NULL CHECK (linked IN (0, 1)),
  PRIMARY KEY (club, id)
) STRICT;

CREATE TABLE merged_fighter (
  club   TEXT NOT NULL REFERENCES club,
  id     INTEGER NOT NULL,
  [into] INTEGER NOT NULL,
  PRIMARY KEY (club, id)
) STRICT;

CREATE TABLE allowed_name (
  club TEXT NOT NULL REFERENCES club,
  id   INTEGER NOT NULL,
  name TEXT NOT NULL,
  PRIMARY KEY (club, id)
) STRICT;

-- The tables of picks are no part of the club's state. api/store/picks.ts describes their columns.
CREATE TABLE picker (
  club   TEXT NOT NULL REFERENCES club,
  member TEXT NOT NULL,
  names  TEXT NOT NULL,
  holder TEXT NOT NULL,
  since  TEXT NOT NULL,
  PRIMARY KEY (club, member)
) STRICT, WITHOUT ROWID;
CREATE INDEX picker_holder ON picker (club, holder, since);

CREATE TABLE pick (
  club    TEXT NOT NULL,
  [set]   INTEGER NOT NULL,
  member  TEXT NOT NULL,
  fighter INTEGER NOT NULL,
  PRIMARY KEY (club, [set], member)
) STRICT, WITHOUT ROWID;

CREATE TABLE pick_tally (
  club    TEXT NOT NULL,
  [set]   INTEGER NOT NULL,
  fighter INTEGER NOT NULL,
  picks   INTEGER NOT NULL,
  night   INTEGER,
  points  INTEGER NOT NULL,
  PRIMARY KEY (club, [set], fighter)
) STRICT, WITHOUT ROWID;

CREATE TABLE pick_total (
  club        TEXT NOT NULL,
  night       INTEGER NOT NULL,
  member      TEXT NOT NULL,
  points      INTEGER NOT NULL,
  right_picks INTEGER NOT NULL,
  wrong_picks INTEGER NOT NULL,
  PRIMARY KEY (club, night, member)
) STRICT, WITHOUT ROWID;
CREATE INDEX pick_total_member ON pick_total (club, member);
