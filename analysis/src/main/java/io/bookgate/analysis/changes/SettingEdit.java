package io.bookgate.analysis.changes;

import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.Overrides;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An edit of one setting, either of one period or, if the period is null, of the whole network.
 *
 * @param before null if it was not set
 * @param after null if it was removed
 */
public record SettingEdit(
        @Nullable String period,
        String setting,
        @Nullable SignedValue before,
        @Nullable SignedValue after) {

    /** An edit for each setting whose value differs. Null stands for no overrides. */
    public static List<SettingEdit> between(
            @Nullable String period, @Nullable Overrides before, @Nullable Overrides after) {
        Map<String, SignedValue> old = values(before);
        Map<String, SignedValue> wanted = values(after);
        return Stream.concat(old.keySet().stream(), wanted.keySet().stream())
                .distinct()
                .map(setting -> new SettingEdit(period, setting, old.get(setting), wanted.get(setting)))
                .filter(SettingEdit::changesValue)
                .toList();
    }

    static Map<String, SignedValue> values(@Nullable Overrides overrides) {
        Map<String, SignedValue> values = new LinkedHashMap<>();
        if (overrides != null) {
            overrides
                    .settings()
                    .forEach((path, value) -> values.put(path, new SignedValue(value, overrides.signatureOf(path))));
        }
        return values;
    }

    boolean changesValue() {
        return !Objects.equals(SignedValue.valueOf(before), SignedValue.valueOf(after));
    }

    SettingEdit between(@Nullable SignedValue from, @Nullable SignedValue to) {
        return new SettingEdit(period, setting, from, to);
    }

    /** A change signs what it sets, but what an undo puts back keeps the signature that it had. */
    SettingEdit madeBy(ChangeNote note) {
        return after == null || (note.undoes() != null && after.signature().change() != null)
                ? this
                : between(before, after.signed(note.by(), note.at(), note.id()));
    }
}
