package dev.modelorm.internal.dialect;

/**
 * The queries that read a whole schema at once. Each but the first two takes the schema's name, and all engines give the
 * same columns.
 *
 * @param schemas each schema, and whether it holds users' tables of this database
 * @param path the schemas in which a bare name is looked for
 * @param foreignKeys empty where the driver's metadata is faster
 */
record CatalogQueries(String schemas, String path, String tables, String columns, String indexes, String foreignKeys) {

    /**
     * An inheriting table that adds no column counts as a partition, as in old versions. {@code tgtype & 19} selects
     * triggers that run before each row's update.
     */
    private static final CatalogQueries POSTGRES = new CatalogQueries(
            "SELECT nspname, nspname !~ '^pg_|^information_schema$' AND has_schema_privilege(oid, 'USAGE') FROM pg_namespace",
            "SELECT unnest(current_schemas(false))",
            """
            SELECT relname, CASE
                WHEN EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e') THEN 'INTERNAL'
                WHEN EXISTS (SELECT FROM pg_inherits WHERE inhrelid = c.oid) AND NOT EXISTS (SELECT FROM pg_attribute
                    WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attinhcount = 0) THEN 'PARTITION'
                WHEN relkind IN ('v', 'm') THEN 'VIEW' ELSE 'TABLE' END,
                obj_description(c.oid, 'pg_class'), relkind <> 'f'
            FROM pg_class c WHERE relnamespace = quote_ident(?)::regnamespace AND relkind IN ('r', 'p', 'v', 'm', 'f')""",
            """
            SELECT relname, attname, col_description(c.oid, attnum),
                relhastriggers AND EXISTS (SELECT FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid
                    WHERE tgrelid = c.oid AND tgtype & 19 = 19 AND tgenabled <> 'D'
                    AND lower(attname) IN (SELECT (regexp_matches(lower(prosrc), 'new[.]"?(\\w+)"?\\s*:?=\\s*(?:now|current_|clock_|localt)', 'g'))[1])),
                (SELECT typtype = 'd' FROM pg_type WHERE oid = atttypid)
            FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
            WHERE relnamespace = quote_ident(?)::regnamespace AND relkind IN ('r', 'p', 'v', 'm', 'f')""",
            """
            SELECT (SELECT relname FROM pg_class WHERE oid = indrelid), relname, indisunique, indpred IS NOT NULL OR NOT indisvalid,
                (SELECT amname NOT IN ('btree', 'hash') FROM pg_am WHERE oid = relam),
                (SELECT attname FROM pg_attribute WHERE attrelid = indrelid AND attnum = indkey[part])
            FROM pg_index JOIN pg_class c ON c.oid = indexrelid, generate_subscripts(indoption, 1) part
            WHERE relnamespace = quote_ident(?)::regnamespace ORDER BY c.relname, part""",
            """
            SELECT (SELECT relname FROM pg_class WHERE oid = conrelid), conname,
                (SELECT attname FROM pg_attribute WHERE attrelid = conrelid AND attnum = conkey[part]),
                (SELECT nspname FROM pg_namespace WHERE oid = (SELECT relnamespace FROM pg_class WHERE oid = confrelid)),
                (SELECT relname FROM pg_class WHERE oid = confrelid),
                (SELECT attname FROM pg_attribute WHERE attrelid = confrelid AND attnum = confkey[part])
            FROM pg_constraint, generate_subscripts(conkey, 1) part
            WHERE connamespace = quote_ident(?)::regnamespace AND contype = 'f' ORDER BY conname, part""");

    private static final CatalogQueries MYSQL = new CatalogQueries(
            "SELECT schema_name, schema_name = DATABASE() FROM information_schema.schemata",
            "SELECT DATABASE()",
            """
            SELECT table_name, IF(table_type LIKE '%VIEW', 'VIEW', 'TABLE'), IF(table_type LIKE '%VIEW', '', table_comment),
                engine = 'InnoDB' AND COALESCE(create_options, '') NOT LIKE '%partitioned%'
            FROM information_schema.tables WHERE table_schema = ? AND table_type <> 'SEQUENCE'""",
            """
            SELECT table_name, column_name, column_comment, LOWER(extra) LIKE '%on update%', FALSE
            FROM information_schema.columns WHERE table_schema = ?""",
            """
            SELECT table_name, index_name, non_unique = 0, FALSE, index_type IN ('FULLTEXT', 'SPATIAL', 'VECTOR'), column_name
            FROM information_schema.statistics WHERE table_schema = ? ORDER BY index_name, seq_in_index""",
            """
            SELECT table_name, constraint_name, column_name, referenced_table_schema, referenced_table_name, referenced_column_name
            FROM information_schema.key_column_usage WHERE table_schema = ? AND referenced_table_name IS NOT NULL
            ORDER BY constraint_name, ordinal_position""");

    private static final CatalogQueries H2 = new CatalogQueries(
            "SELECT SCHEMA_NAME, UPPER(SCHEMA_NAME) NOT IN ('INFORMATION_SCHEMA', 'PG_CATALOG') FROM INFORMATION_SCHEMA.SCHEMATA",
            "SELECT CURRENT_SCHEMA",
            """
            SELECT TABLE_NAME, CASE TABLE_TYPE WHEN 'VIEW' THEN 'VIEW' WHEN 'BASE TABLE' THEN 'TABLE' ELSE 'INTERNAL' END, REMARKS, TRUE
            FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ?""",
            """
            SELECT TABLE_NAME, COLUMN_NAME, REMARKS, COLUMN_ON_UPDATE IS NOT NULL, DOMAIN_NAME IS NOT NULL
            FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ?""",
            """
            SELECT TABLE_NAME, INDEX_NAME, IS_UNIQUE, FALSE, FALSE, COLUMN_NAME
            FROM INFORMATION_SCHEMA.INDEX_COLUMNS WHERE TABLE_SCHEMA = ? ORDER BY INDEX_NAME, ORDINAL_POSITION""",
            "");

    private static final CatalogQueries SQLITE = new CatalogQueries(
            "SELECT name, name = 'main' FROM pragma_database_list", "SELECT 'main'", """
            SELECT name, CASE type WHEN 'view' THEN 'VIEW' WHEN 'table' THEN 'TABLE' ELSE 'INTERNAL' END, '', TRUE
            FROM pragma_table_list WHERE schema = ? AND name NOT GLOB 'sqlite_*'""", """
            SELECT t.tbl_name, c.name, '', TRUE, FALSE FROM sqlite_master t, pragma_table_info(t.tbl_name) c
            WHERE ? = 'main' AND t.type = 'trigger' AND t.sql LIKE '%AFTER UPDATE%'
                AND (instr(lower(replace(t.sql, ' ', '')), lower('set' || c.name || '=datetime(''now'))
                    OR instr(lower(replace(t.sql, ' ', '')), lower('set' || c.name || '=current_timestamp')))""", """
            SELECT t.name, i.name, i."unique", i.partial, FALSE, c.name
            FROM pragma_table_list t, pragma_index_list(t.name, t.schema) i, pragma_index_info(i.name, t.schema) c
            WHERE t.schema = ? AND t.type = 'table' ORDER BY i.name, c.seqno""", """
            SELECT t.name, k.id, k."from", t.schema, k."table", k."to"
            FROM pragma_table_list t, pragma_foreign_key_list(t.name, t.schema) k
            WHERE t.schema = ? AND t.type = 'table' ORDER BY k.id DESC, k.seq""");

    static CatalogQueries of(Dialect dialect) {
        return switch (dialect.syntax()) {
            case POSTGRES -> POSTGRES;
            case MYSQL -> MYSQL;
            case H2 -> H2;
            case SQLITE -> SQLITE;
        };
    }
}
