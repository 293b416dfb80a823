package io.bookgate.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.bookgate.schemas.Ids;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.util.UUID;

/**
 * The id under which a row that has none is loaded. Row numbers shift from one export to the next, so it is made from
 * what the row says. Controllers hold bookings under these ids: if the text changed, a load would book them again.
 */
final class LoadId {
    private static final String START = "load-";

    private LoadId() {}

    static boolean isMadeUp(String id) {
        return id.startsWith(START);
    }

    /** The gate's answer to an id is final, so a booking that comes back does so as {@code ID~2}, then {@code ID~3}. */
    static String again(String id, int time) {
        String suffix = "~" + time;
        return (Ids.isText(id + suffix)
                        ? id
                        : UUID.nameUUIDFromBytes(id.getBytes(UTF_8)).toString())
                + suffix;
    }

    /** Rows that say the same get the same id here, so the caller adds a number to it. */
    static String v1(Request.Book stated) {
        String text = stated.parts().stream().map(LoadId::v1).collect(joining(", ", "[", "] ")) + v1(stated.stamp());
        return START + UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(0, 18);
    }

    private static String v1(Part part) {
        return "Part[period=" + part.period() + ", classId=" + part.classId() + ", quantity=" + part.quantity()
                + ", fare=" + part.fare() + ", weight=" + part.weight() + ", volume=" + part.volume() + "]";
    }

    private static String v1(Stamp stamp) {
        return "Stamp[at=" + stamp.at() + ", daysBefore=" + stamp.daysBefore() + ", correlationId=null]";
    }
}
