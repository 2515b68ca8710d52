package dev.modelorm.internal.dialect;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** The families of SQL types that are read and written alike. */
public enum ColumnKind {
    BOOLEAN("bool|boolean"),
    INTEGER("(tiny|small|medium|big|unsigned big )?int(eger|2|4|8)?|(small|big)?serial|oid|year"),
    DECIMAL("numeric|decimal|decfloat|number"),
    SINGLE("real|float4"),
    DOUBLE("double( precision)?|float8?"),
    TEXT("n?varchar(2|_ignorecase)?|character (varying|large object)|(tiny|medium|long)?text|clob|name|string"),
    PADDED_TEXT("n?char|character|bpchar"),
    BINARY("bytea|(var)?binary( varying| large object)?|(tiny|medium|long)?blob"),
    UUID("uuid"),
    DATE("date"),
    TIME("time"),
    TIMESTAMP("timestamp|datetime"),
    TIMESTAMP_WITH_ZONE("timestamptz|timestamp with time zone"),
    JSON("jsonb?"),
    ARRAY("_.+|.+ array"),
    /** Any other type. Its values travel as text, and its {@link Trait} says what they mean. */
    OTHER(".*");

    private final Pattern typeNames;

    ColumnKind(String typeNames) {
        this.typeNames = Pattern.compile(typeNames, Pattern.DOTALL);
    }

    static ColumnKind of(String typeName) {
        String bare = typeName.toLowerCase(Locale.ROOT)
                .replaceAll("\\s*\\(.*\\)| unsigned| zerofill", "")
                .strip();
        return Arrays.stream(values())
                .filter(kind -> kind.typeNames.matcher(bare).matches())
                .findFirst()
                .orElse(OTHER);
    }

    public boolean isText() {
        return this == TEXT || this == PADDED_TEXT;
    }

    public boolean isNumber() {
        return this == INTEGER || this == DECIMAL || this == SINGLE || this == DOUBLE;
    }
}
