ALTER TABLE signup ADD claim BIT NULL;
ALTER TABLE ended_set ADD counts NVARCHAR(200) NULL;

-- These two tables may hold the id of a fighter who has left the roster, so they have no foreign key to it.
CREATE TABLE member (
  club    VARCHAR(48) NOT NULL REFERENCES club (slug),
  id      INT NOT NULL,
  name    NVARCHAR(128) NOT NULL,
  ticket  VARCHAR(100) NOT NULL,
  holder  VARCHAR(100) NULL,
  fighter INT NULL,
  linked  BIT NOT NULL,
  CONSTRAINT member_key PRIMARY KEY (club, id)
);
ALTER TABLE member SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE merged_fighter (
  club   VARCHAR(48) NOT NULL REFERENCES club (slug),
  id     INT NOT NULL,
  [into] INT NOT NULL,
  CONSTRAINT merged_fighter_key PRIMARY KEY (club, id)
);

CREATE TABLE allowed_name (
  club VARCHAR(48) NOT NULL REFERENCES club (slug),
  id   INT NOT NULL,
  name NVARCHAR(128) NOT NULL,
  CONSTRAINT allowed_name_key PRIMARY KEY (club, id)
);

-- The tables of picks are no part of the club's state. api/store/picks.ts describes their columns.
CREATE TABLE picker (
  club   VARCHAR(48) NOT NULL REFERENCES club (slug),
  member VARCHAR(100) COLLATE Latin1_General_BIN2 NOT NULL,
  names  VARCHAR(8000) NOT NULL,
  holder VARCHAR(100) COLLATE Latin1_General_BIN2 NOT NULL,
  since  VARCHAR(40) COLLATE Latin1_General_BIN2 NOT NULL,
  CONSTRAINT picker_key PRIMARY KEY (club, member)
);
CREATE INDEX picker_holder ON picker (club, holder, since);
ALTER TABLE picker SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pick (
  club    VARCHAR(48) NOT NULL,
  [set]   INT NOT NULL,
  member  VARCHAR(100) COLLATE Latin1_General_BIN2 NOT NULL,
  fighter INT NOT NULL,
  CONSTRAINT pick_key PRIMARY KEY (club, [set], member)
);
ALTER TABLE pick SET (LOCK_ESCALATION = DISABLE);

CREATE TABLE pick_tally (
  club    VARCHAR(48) NOT NULL,
  [set]   INT NOT NULL,
  fighter INT NOT NULL,
  picks   INT NOT NULL,
  night   INT NULL,
  points  INT NOT NULL,
  CONSTRAINT pick_tally_key PRIMARY KEY (club, [set], fighter)
);

CREATE TABLE pick_total (
  club        VARCHAR(48) NOT NULL,
  night       INT NOT NULL,
  member      VARCHAR(100) COLLATE Latin1_General_BIN2 NOT NULL,
  points      INT NOT NULL,
  right_picks INT NOT NULL,
  wrong_picks INT NOT NULL,
  CONSTRAINT pick_total_key PRIMARY KEY (club, night, member)
);
CREATE INDEX pick_total_member ON pick_total (club, member);
ALTER TABLE pick_total SET (LOCK_ESCALATION = DISABLE);
