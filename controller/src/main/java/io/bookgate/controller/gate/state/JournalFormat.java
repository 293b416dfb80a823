package io.bookgate.controller.gate.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.analysis.changes.ChangeJournal;
import io.bookgate.analysis.changes.SettingEdit;
import io.bookgate.analysis.changes.SignedValue;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.json.Records;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stored form of the rows of a network's journal of changes. */
final class JournalFormat {
    /** The most edits in one row. It keeps a row far below the size limit of a changelog record. */
    static final int EDITS_PER_ROW = 200;

    private static final int ABSENT = 0;
    private static final int FLAG = 1;
    private static final int WHOLE = 2;
    private static final int AMOUNT = 3;
    private static final int TEXT = 4;
    private static final int UNITS = 5;
    private static final int CARGO = 6;

    /** Thousands of rows repeat a few notes, signatures and paths, which are parsed and held once. */
    private final Map<String, ChangeNote> notes = new HashMap<>();

    private final Map<String, Overrides.Signature> signatures = new HashMap<>();
    private final Map<String, String> paths = new HashMap<>();

    /**
     * Packs a row, whose edits all belong to one period. The value starts with whether the row begins a change, and the
     * number of edits.
     */
    static Packer pack(ChangeJournal.Row row) {
        String period = row.edits().get(0).period();
        Packer out = Packer.value(ValueFormat.CHANGES)
                .flag(row.opens())
                .count(row.edits().size())
                .blob(Records.write(row.note()))
                .text(period == null ? "" : period);
        List<Overrides.Signature> written = new ArrayList<>();
        for (SettingEdit edit : row.edits()) {
            out.text(edit.setting());
            pack(out, edit.before(), written);
            pack(out, edit.after(), written);
        }
        return out;
    }

    /**
     * Packs a value with its signature. Each signature is written once in a row, and referred to by its index after
     * that.
     */
    private static void pack(Packer out, @Nullable SignedValue signed, List<Overrides.Signature> written) {
        if (signed == null) {
            out.tag(ABSENT);
            return;
        }
        Object value = signed.value();
        if (value instanceof Boolean flag) {
            out.tag(FLAG).flag(flag);
        } else if (value instanceof Integer whole) {
            out.tag(WHOLE).count(whole);
        } else if (value instanceof Double amount) {
            out.tag(AMOUNT).number(amount);
        } else if (value instanceof Space.Units units) {
            out.tag(UNITS).number(units.count());
        } else if (value instanceof Space.Cargo cargo) {
            out.tag(CARGO).number(cargo.weight()).number(cargo.volume());
        } else {
            out.tag(TEXT).text((String) value);
        }
        int place = written.indexOf(signed.signature());
        out.count(place < 0 ? written.size() : place);
        if (place < 0) {
            written.add(signed.signature());
            out.blob(Records.write(signed.signature()));
        }
    }

    ChangeJournal.Row unpack(Unpacker in) {
        boolean opens = in.flag();
        int count = in.smallCount();
        ChangeNote note = notes.computeIfAbsent(in.text(), json -> Records.readChangeNote(json.getBytes(UTF_8)));
        String period = in.text();
        List<Overrides.Signature> read = new ArrayList<>();
        List<SettingEdit> edits = new ArrayList<>(count);
        while (edits.size() < count) {
            String path = paths.computeIfAbsent(in.text(), same -> same);
            edits.add(new SettingEdit(period.isEmpty() ? null : period, path, unpack(in, read), unpack(in, read)));
        }
        return new ChangeJournal.Row(note, opens, edits);
    }

    private @Nullable SignedValue unpack(Unpacker in, List<Overrides.Signature> read) {
        int kind = in.tag();
        if (kind == ABSENT) {
            return null;
        }
        Object value = switch (kind) {
            case FLAG -> in.flag();
            case WHOLE -> in.smallCount();
            case AMOUNT -> in.number();
            case UNITS -> new Space.Units(in.number());
            case CARGO -> new Space.Cargo(in.number(), in.number());
            default -> in.text();
        };
        int place = in.smallCount();
        if (place == read.size()) {
            read.add(signatures.computeIfAbsent(in.text(), JournalFormat::signature));
        }
        return new SignedValue(value, read.get(place));
    }

    /** A record may be signed with a time that has no date in UTC, which must not make the whole journal unreadable. */
    private static Overrides.Signature signature(String json) {
        try {
            return Records.readSignature(json.getBytes(UTF_8));
        } catch (InputException e) {
            return Overrides.Signature.of(null, null);
        }
    }
}
