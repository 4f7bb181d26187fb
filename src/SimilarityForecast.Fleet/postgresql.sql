-- The grain storage of Orleans's ADO.NET provider on PostgreSQL, with a unique key: without one, two first writes of a record
-- can both succeed, and it can then no longer be read.
-- It can be run again, and on a database that Orleans's own scripts made. It keeps every series, and replaces the four storage queries.
-- If it reports a duplicated key, that record is already there twice: keep one row of it, and run this again.
BEGIN;

CREATE TABLE IF NOT EXISTS orleansquery (
    querykey varchar(64) PRIMARY KEY,
    querytext varchar(8000) NOT NULL
);

CREATE TABLE IF NOT EXISTS orleansstorage (
    serviceid varchar(150) NOT NULL,
    graintypestring varchar(512) NOT NULL,
    graintypehash integer NOT NULL,
    grainidn0 bigint NOT NULL,
    grainidn1 bigint NOT NULL,
    grainidextensionstring varchar(512),
    grainidhash integer NOT NULL,
    version integer,
    modifiedon timestamp NOT NULL,
    payloadbinary bytea
);

-- What a silo's check at start-up left behind when it found no unique key.
DELETE FROM orleansstorage WHERE graintypestring = 'fleet-start-up-check';

-- A key that the provider reads as a number has no string, and a unique index takes nulls for different.
CREATE UNIQUE INDEX IF NOT EXISTS orleansstorage_key ON orleansstorage (
    grainidhash, graintypehash, grainidn0, grainidn1, serviceid, graintypestring,
    (grainidextensionstring IS NULL), coalesce(grainidextensionstring, '')
);

-- The provider takes a change that returns no row, or the version that it sent, for a conflict.
INSERT INTO orleansquery (querykey, querytext)
SELECT name, replace(query, '<key>', $key$
    (grainidhash, graintypehash, grainidn0, grainidn1, serviceid, graintypestring)
        = (@GrainIdHash, @GrainTypeHash, @GrainIdN0, @GrainIdN1, @ServiceId, @GrainTypeString)
    AND grainidextensionstring IS NOT DISTINCT FROM @GrainIdExtensionString $key$)
FROM (VALUES
    ('ReadFromStorageKey', $read$
        SELECT payloadbinary, version FROM orleansstorage WHERE <key> $read$),
    ('WriteToStorageKey', $write$
        WITH added AS (
            INSERT INTO orleansstorage (
                serviceid, graintypestring, graintypehash, grainidn0, grainidn1, grainidextensionstring, grainidhash,
                version, modifiedon, payloadbinary)
            SELECT
                @ServiceId, @GrainTypeString, @GrainTypeHash, @GrainIdN0, @GrainIdN1, @GrainIdExtensionString, @GrainIdHash,
                1, timezone('utc', now()), @PayloadBinary
            WHERE @GrainStateVersion IS NULL
            ON CONFLICT DO NOTHING
            RETURNING version
        ), replaced AS (
            UPDATE orleansstorage SET payloadbinary = @PayloadBinary, version = version + 1, modifiedon = timezone('utc', now())
            WHERE <key> AND version = @GrainStateVersion
            RETURNING version
        )
        SELECT version AS newgrainstateversion FROM added UNION ALL SELECT version FROM replaced $write$),
    ('ClearStorageKey', $clear$
        UPDATE orleansstorage SET payloadbinary = NULL, version = version + 1, modifiedon = timezone('utc', now())
        WHERE <key> AND version = @GrainStateVersion
        RETURNING version $clear$),
    ('DeleteStorageKey', $delete$
        DELETE FROM orleansstorage WHERE <key> AND version = @GrainStateVersion RETURNING version + 1 $delete$)
) AS queries (name, query)
ON CONFLICT (querykey) DO UPDATE SET querytext = excluded.querytext;

COMMIT;
