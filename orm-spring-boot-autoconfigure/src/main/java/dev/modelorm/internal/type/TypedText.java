package dev.modelorm.internal.type;

/** Text as people type and paste it. */
public final class TypedText {

    private TypedText() {}

    /** Strips white space, and the no-break spaces that come with text from pages and spreadsheets. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character);
    }
}
