package dev.modelorm.internal.dialect;

/** Text whose SQL type the server works out from where it is used. */
public record UntypedText(String text) {

    @Override
    public String toString() {
        return text;
    }
}
