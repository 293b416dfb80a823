package io.bookgate.history.sheet;

import java.text.Normalizer;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The codes and signs of currencies. */
final class Currencies {
    /** A sign or an abbreviation, as it stands beside an amount. */
    static final String SIGN = "[A-Z]{0,2}\\p{Sc}|kr\\.?|zł|Kč|Ft|Fr\\.?|lei|руб\\.?|грн|лв\\.?|TL|Rp|円|元|원";

    private static final Pattern SIGNS = Pattern.compile(SIGN);
    private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());

    /**
     * A holder class, so that the signs are loaded only if needed. That takes time, and most files do not need them.
     */
    private static final class AtHome {
        static final Map<String, Set<String>> SIGNS = new HashMap<>();

        static {
            Set<String> countries = Set.of(Locale.getISOCountries());
            for (Locale locale : Locale.getAvailableLocales()) {
                Currency currency = countries.contains(locale.getCountry()) ? Currency.getInstance(locale) : null;
                if (currency != null) {
                    SIGNS.computeIfAbsent(currency.getCurrencyCode(), unused -> new HashSet<>())
                            .add(Normalizer.normalize(currency.getSymbol(locale), Normalizer.Form.NFKC));
                }
            }
            Map.of("JPY", "円", "CNY", "元", "KRW", "원", "CHF", "Fr", "RON", "lei")
                    .forEach((code, sign) -> SIGNS.computeIfAbsent(code, unused -> new HashSet<>())
                            .add(sign));
        }
    }

    private Currencies() {}

    static boolean isCode(String text) {
        return CODES.contains(text);
    }

    /** Whether a cell names a currency and nothing else. ESP and CHE are far more often countries. */
    static boolean isNamedBy(String cell) {
        String code = cell.toUpperCase(Locale.ROOT);
        return SIGNS.matcher(cell).matches()
                || (isCode(code)
                        && !Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA3)
                                .contains(code));
    }

    /** Whether two codes or signs can stand for one currency, as $ can for USD and for CAD. */
    static boolean mayBeOne(String one, String other) {
        if (isCode(one) == isCode(other)) {
            return areAlike(one, other);
        }
        String sign = isCode(one) ? other : one;
        return AtHome.SIGNS.getOrDefault(isCode(one) ? one : other, Set.of()).stream()
                .anyMatch(usual -> areAlike(usual, sign));
    }

    private static boolean areAlike(String one, String other) {
        String first = one.replace(".", "");
        String second = other.replace(".", "");
        return first.endsWith(second) || second.endsWith(first);
    }
}
