package dev.modelorm.internal.mapping;

/** What the library does with an attribute, beyond storing it. */
public enum Role {
    KEY,
    /** The only key field, apart from a tenant's, so that its value can be generated. */
    LONE_KEY,
    /** A key that a sequence or a generator gives. */
    GENERATED,
    DATABASE_DEFAULT,
    INSERT_ONLY,
    VERSION,
    CREATE_STAMP,
    SAVE_STAMP,
    DATABASE_STAMP,
    /** A stamp that says who, and not when. */
    AUDITOR,
    /** A stamp that as a number is in milliseconds, as Spring Data's are. */
    COUNTS_MILLISECONDS,
    SOFT_DELETE,
    TENANT,
    /** A part of an embedded value that may be null as a whole. */
    OPTIONAL_PART,
    FILLABLE,
    GUARDED;

    @SuppressWarnings("EnumOrdinal") // never stored
    int bit() {
        return 1 << ordinal();
    }
}
