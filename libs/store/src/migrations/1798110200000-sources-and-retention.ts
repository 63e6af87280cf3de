import { ForwardMigration } from './forward-migration.js';

const SOURCES = `
CREATE TABLE sources (
  publisher_id text NOT NULL REFERENCES publishers,
  channel text NOT NULL,
  settings jsonb NOT NULL,
  due_at timestamptz NOT NULL,
  asked boolean NOT NULL DEFAULT false,
  lease uuid,
  lease_until timestamptz,
  looked_at timestamptz,
  reason text,
  message text,
  failing_since timestamptz,
  alerted boolean NOT NULL DEFAULT false,
  PRIMARY KEY (publisher_id, channel)
);
CREATE TABLE source_files (
  publisher_id text NOT NULL REFERENCES publishers,
  channel text NOT NULL,
  path text NOT NULL,
  stamp text NOT NULL,
  seen_at timestamptz NOT NULL,
  state text NOT NULL,
  size bigint,
  sha256 text,
  submission_id integer REFERENCES submissions,
  receipt_for integer,
  report_for integer,
  PRIMARY KEY (publisher_id, channel, path)
);
CREATE INDEX source_files_untaken ON source_files (publisher_id, channel) WHERE state <> 'taken';`;

// Bytes that come again are stored again, and so are no longer removed.
const RETENTION = `
CREATE TABLE expired_articles (
  article_id integer PRIMARY KEY,
  as_of timestamptz NOT NULL
);
CREATE TABLE expired_files (
  sha256 text PRIMARY KEY,
  due_at timestamptz,
  removed_at timestamptz
);
CREATE INDEX expired_files_due ON expired_files (due_at) WHERE due_at IS NOT NULL;
CREATE INDEX expired_files_condemned ON expired_files (sha256) WHERE due_at IS NOT NULL AND removed_at IS NOT NULL;
CREATE INDEX passes_by_metadata ON passes (metadata_sha256);
CREATE INDEX passes_by_full_text ON passes (full_text_sha256) WHERE full_text_sha256 IS NOT NULL;
CREATE INDEX replacement_pdfs_by_bytes ON replacement_pdfs (sha256);
CREATE FUNCTION file_came_again() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
  UPDATE expired_files SET removed_at = NULL, due_at = removed_at WHERE sha256 = NEW.sha256 AND removed_at IS NOT NULL;
  RETURN NEW;
END $$;
CREATE FUNCTION pass_came_again() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
  UPDATE expired_files SET removed_at = NULL, due_at = removed_at
    WHERE sha256 IN (NEW.metadata_sha256, NEW.full_text_sha256) AND removed_at IS NOT NULL;
  RETURN NULL;
END $$;
CREATE TRIGGER came_again AFTER INSERT ON submissions FOR EACH ROW EXECUTE FUNCTION file_came_again();
CREATE TRIGGER came_again BEFORE INSERT ON replacement_pdfs FOR EACH ROW EXECUTE FUNCTION file_came_again();
CREATE TRIGGER came_again AFTER INSERT ON passes FOR EACH ROW EXECUTE FUNCTION pass_came_again();`;

export class SourcesAndRetention1798110200000 extends ForwardMigration {
  protected readonly statements = [SOURCES, RETENTION];
}
