package dev.modelorm.event;

/**
 * Published after the library created a table, once all that it was creating exist: the place to add first rows or
 * special indexes.
 *
 * @param database the name under {@code orm.databases}
 * @param table the table's name
 */
public record TableCreated(String database, String table) {}
