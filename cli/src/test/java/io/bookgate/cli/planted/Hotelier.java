package io.bookgate.cli.planted;

import io.bookgate.inventory.stays.StayQuote;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Stays;
import java.util.List;

/** Ways of knowing a hotel that the rules must find. */
public final class Hotelier {
    private Hotelier() {}

    public record Asking(Network network) {
        public boolean isHotel() {
            return network.stays() != null;
        }
    }

    public record Holding(List<Stays.RoomType> types) {}

    public record Testing(Request request) {
        public boolean isStay() {
            return request instanceof StayRequest.Book;
        }
    }

    public record Quoting(StayQuote quote) {}
}
