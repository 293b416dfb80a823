package io.bookgate.history.sheet;

import io.bookgate.history.sheet.SheetLayout.Decimal;
import java.text.Normalizer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers with either decimal mark, with thousands separators, and with a currency before or after. */
final class Numbers {
    private static final int LONGEST = 60;
    private static final String CURRENCY = "([A-Z]{3}|" + Currencies.SIGN + ")?";
    private static final Pattern UNIT = Pattern.compile("^\\p{L}{1,4}\\.? |(?<=\\d) ?\\p{L}{1,5}\\.?$|[.,]-$");
    private static final Pattern AMOUNT =
            Pattern.compile("([-+]?)" + CURRENCY + " ?(-?)([\\d.,][\\d.,'’ ]*?(?:[eE][-+]?\\d{1,3})?) ?" + CURRENCY);
    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT = spelling("\\.", ",");
    private static final Pattern WITH_COMMA = spelling(",", "\\.");

    /** What a cell says. {@code currency} is empty if it names none. */
    record Amount(boolean negative, String digits, String currency) {
        /** The decimal mark that this spelling proves, if it proves one. */
        @Nullable
        Decimal proves() {
            boolean point = WITH_POINT.matcher(digits).matches();
            if (point == WITH_COMMA.matcher(digits).matches()) {
                return null;
            }
            return point ? Decimal.POINT : Decimal.COMMA;
        }

        /** The value, or NaN. {@code mark} is asked only for a spelling such as 1,234, which could be either. */
        double value(Supplier<Decimal> mark) {
            Decimal decimal = EITHER.matcher(digits).matches() ? mark.get() : proves();
            if (decimal == null && !WITH_POINT.matcher(digits).matches()) {
                return Double.NaN;
            }
            String plain = decimal == Decimal.COMMA ? digits.replace(".", "").replace(',', '.') : digits;
            double value = Double.parseDouble(plain.replaceAll("[,'’ ]", ""));
            return negative ? 0.0 - value : value;
        }
    }

    private Numbers() {}

    private static Pattern spelling(String decimal, String thousands) {
        String separator = "[" + thousands + "'’ ]";
        String whole = "(\\d+|[1-9]\\d{0,2}(" + separator + "\\d{3})+|[1-9]\\d?(" + separator + "\\d{2})+" + separator
                + "\\d{3})";
        return Pattern.compile("(" + whole + "(" + decimal + "\\d*)?|" + decimal + "\\d+)([eE][-+]?\\d+)?");
    }

    /**
     * A fast path for digits with at most one point, which cannot be a thousands separator. Anything else gives NaN.
     */
    static double plain(String text) {
        long digits = 0;
        double scale = 1;
        int point = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '.' && point < 0 && i > 0) {
                point = i;
            } else if (c < '0' || c > '9' || i >= 15) {
                return Double.NaN;
            } else {
                digits = digits * 10 + (c - '0');
                scale *= point < 0 ? 1 : 10;
            }
        }
        return point >= 0 && text.length() - point == 4 ? Double.NaN : (double) digits / scale;
    }

    /** Without a short word before or after the number, which may be a currency that is not known. */
    static String withoutUnit(String text) {
        return UNIT.matcher(text).replaceFirst("");
    }

    /** Whether the text is a number such as 1,234, whose mark could set off decimals or thousands. */
    static boolean isAmbiguous(String text) {
        Amount amount = amount(text);
        return amount != null && EITHER.matcher(amount.digits()).matches();
    }

    /** The decimal mark that a cell proves, if it is a number that proves one. */
    static @Nullable Decimal proves(String text) {
        Amount amount = amount(text);
        return amount == null ? null : amount.proves();
    }

    static @Nullable Amount amount(String text) {
        if (text.length() > LONGEST) {
            return null;
        }
        // Accountants put a negative amount in brackets, or its sign at the end.
        String signed = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replaceFirst("^\\((.+)\\)$|^(.*\\d)-$", "-$1$2");
        Matcher parts = AMOUNT.matcher(signed);
        if (!parts.matches() || (parts.group(2) != null && parts.group(5) != null)) {
            return null;
        }
        String currency = parts.group(2) != null ? parts.group(2) : parts.group(5) != null ? parts.group(5) : "";
        if (currency.matches("[A-Z]{3}") && !Currencies.isCode(currency)) {
            return null;
        }
        return new Amount(parts.group(1).equals("-") || !parts.group(3).isEmpty(), parts.group(4), currency);
    }
}
