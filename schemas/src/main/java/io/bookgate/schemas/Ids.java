package io.bookgate.schemas;

/** What an id may look like. Network and period ids are keys; all other ids are any text. */
public final class Ids {
    private Ids() {}

    /** Whether the value matches {@code [A-Za-z0-9][A-Za-z0-9._:-]*} and is short enough. */
    public static boolean isKey(String value) {
        if (value.isEmpty() || value.length() > Bounds.ID_LENGTH) {
            return false;
        }
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            boolean plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
            if (!plain && (i == 0 || ".:_-".indexOf(c) < 0)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the value has 1 to 128 characters and survives UTF-8, which half a surrogate pair does not. */
    public static boolean isText(String value) {
        int characters = 0;
        for (int i = 0; i < value.length() && characters <= Bounds.ID_LENGTH; characters++) {
            int point = value.codePointAt(i);
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                return false;
            }
            i += Character.charCount(point);
        }
        return characters >= 1 && characters <= Bounds.ID_LENGTH;
    }
}
