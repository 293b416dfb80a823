package io.bookgate.history.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The format of a workbook's cell, which alone says whether its number is a date, a time or an amount. */
record NumberFormatting(int id, @Nullable String pattern) {
    private static final int FIRST_CUSTOM = 164;
    private static final MathContext EXCEL_DIGITS = new MathContext(15);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");
    private static final Pattern DAY_OR_YEAR = Pattern.compile("[dDyY]");
    private static final Pattern HOUR = Pattern.compile("[hH]");
    /** Excel writes a currency as {@code [$€-407]}, in quotes or bare. */
    private static final Pattern CURRENCY = Pattern.compile("\\[\\$([^-\\]]+)|\"\\s*([^\"]+?)\\s*\"|(?<!\\[)(\\p{Sc})");

    /** A cell's number as text. {@code asDate} gives the number as a date on the workbook's own calendar. */
    String text(BigDecimal number, Supplier<LocalDateTime> asDate) {
        if (Math.abs((long) number.scale()) > 30) {
            return number.toString();
        }
        if (number.signum() >= 0 && number.doubleValue() < 1 && isTime()) {
            return LocalTime.MIDNIGHT
                    .plusSeconds(Math.round(number.doubleValue() * 86_400))
                    .toString();
        }
        if (isDate() && number.signum() > 0 && number.doubleValue() < 1e6) {
            LocalDateTime time = asDate.get().plusNanos(500_000_000).withNano(0);
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        BigDecimal shown = (number.scale() > 0 ? number.round(EXCEL_DIGITS) : number).stripTrailingZeros();
        // A fourth decimal keeps 1.234 from being read as 1,234.
        return (shown.scale() == 3 ? shown.setScale(4) : shown).toPlainString() + currency();
    }

    /** The currency that the cell shows, so that amounts in two of them are not added up. Built-in formats name none. */
    private String currency() {
        Matcher mark = CURRENCY.matcher(pattern == null || id < FIRST_CUSTOM ? "" : pattern);
        while (mark.find()) {
            String text = mark.group(1) != null ? mark.group(1) : mark.group(2) != null ? mark.group(2) : mark.group(3);
            Numbers.Amount amount = Numbers.amount("1 " + text);
            if (amount != null && amount.currency().equals(text)) {
                return " " + text;
            }
        }
        return "";
    }

    /** Of the built-in formats, 27 to 36 and 50 to 58 are East Asian dates and times. */
    private boolean isDate() {
        return isBuiltIn(14, 17) || isBuiltIn(22, 22) || isBuiltIn(27, 36) || isBuiltIn(50, 58) || shows(DAY_OR_YEAR);
    }

    private boolean isTime() {
        return isBuiltIn(18, 21) || isBuiltIn(32, 33) || shows(HOUR);
    }

    private boolean isBuiltIn(int first, int last) {
        return id >= first && id <= last;
    }

    private boolean shows(Pattern letters) {
        return pattern != null
                && letters.matcher(LITERALS.matcher(pattern).replaceAll("")).find();
    }
}
