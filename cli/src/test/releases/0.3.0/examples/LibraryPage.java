import io.bookgate.optimizer.BookingDesk;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.NetworkFile;
import java.nio.file.Path;
import java.time.Instant;

/** The calls that this release added to docs/reference/library.md. It is run in the folder that holds cableway.yaml. */
public final class LibraryPage {
    public static void main(String[] args) {
        BookingDesk desk = new BookingDesk(NetworkFile.read(Path.of("cableway.yaml")));
        Instant now = Instant.parse("2035-04-20T12:00:00Z");
        System.out.println(desk.decide(Request.Offer.of("cableway", "2035-05-01", "early", "e10"), now).outcome());
        System.out.println(desk.decide(Request.Offer.of("cableway", "2035-05-01", "early", "e15", 16), now).outcome());
        System.out.println(desk.decide(Request.Offer.none("cableway", "2035-05-01", "early"), now).outcome());
    }
}
