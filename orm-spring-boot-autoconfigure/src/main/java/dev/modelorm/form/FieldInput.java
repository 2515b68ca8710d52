package dev.modelorm.form;

/**
 * What an autocomplete or a preview knows about the field it serves. It is immutable and thread-safe.
 *
 * @param dependencies the values of the fields it depends on, by field name. Each has its field's type or is absent,
 *     but it comes from the client and has passed no other check
 * @param context the contexts of the form, the group and the field, merged by top-level key; the later one wins
 */
public record FieldInput(FormData dependencies, FormData context) {}
