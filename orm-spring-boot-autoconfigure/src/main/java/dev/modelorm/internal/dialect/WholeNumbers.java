package dev.modelorm.internal.dialect;

import java.math.BigInteger;
import java.util.Locale;

/** The ranges of the integer types, by their names. */
public final class WholeNumbers {

    private WholeNumbers() {}

    /** The bits that a signed number needs to hold every value. */
    public static int bits(String typeName) {
        String name = typeName.toLowerCase(Locale.ROOT);
        int bits = Integer.SIZE;
        if (name.startsWith("tiny")) {
            bits = Byte.SIZE;
        } else if (name.matches("small.*|int2")) {
            bits = Short.SIZE;
        } else if (name.startsWith("medium")) {
            bits = 24;
        } else if (name.matches(".*big.*|int8|oid")) {
            bits = Long.SIZE;
        }
        return name.contains(" unsigned") ? bits + 1 : bits;
    }

    /** The size of the least of short, int and long that holds every value, or 128 if none does. */
    public static int javaBits(String typeName) {
        return Math.max(Short.SIZE, Integer.highestOneBit(bits(typeName) - 1) * 2);
    }

    public static int digits(String typeName) {
        return BigInteger.TWO.pow(bits(typeName) - 1).toString().length();
    }
}
