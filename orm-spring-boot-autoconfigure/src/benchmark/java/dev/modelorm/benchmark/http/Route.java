package dev.modelorm.benchmark.http;

import dev.modelorm.benchmark.data.Catalogue;

/** The requests that are timed. */
enum Route {
    DETAIL("Detail page", "GET"),
    LIST("List page", "GET"),
    UPDATE("Update", "PUT");

    static final int TRACKS = 10_000;
    static final int RANGE = 100;
    static final int PAGE_SIZE = 20;

    final String label;
    final String method;

    Route(String label, String method) {
        this.label = label;
        this.method = method;
    }

    /** The album, the first track of the range, or the track of this call. Steps of a prime visit them all. */
    int key(int call) {
        int keys = switch (this) {
            case DETAIL -> Catalogue.albumOf(TRACKS);
            case LIST -> TRACKS - RANGE;
            case UPDATE -> TRACKS;
        };
        return (int) (call * 7919L % keys) + 1;
    }

    String path(int call) {
        int key = key(call);
        return switch (this) {
            case DETAIL -> "/albums/" + key;
            case LIST -> "/tracks?page=1&size=" + PAGE_SIZE + "&first=" + key + "&last=" + (key + RANGE - 1);
            case UPDATE -> "/tracks/" + key + "?milliseconds=" + length(call);
        };
    }

    /** A length that the row never had, or change tracking would skip the statement. */
    static int length(int call) {
        return 1_000_000 + call;
    }
}
