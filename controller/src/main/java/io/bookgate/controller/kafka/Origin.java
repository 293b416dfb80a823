package io.bookgate.controller.kafka;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;

/** Where and when a record was first written. Forwarding keeps it. */
public record Origin(int partition, long offset, long writtenAt) {
    /**
     * Whether this record is out of date beside one that has been applied. Within a partition the offset decides, unless
     * the record is newer all the same, as on a topic that was made again. Between partitions only the time can.
     */
    public boolean precedes(Origin applied) {
        return writtenAt < applied.writtenAt && (partition != applied.partition || offset <= applied.offset);
    }

    Packer pack(Packer out) {
        return out.count(partition).count(offset).count(writtenAt);
    }

    static Origin unpack(Unpacker in) {
        return new Origin(in.smallCount(), in.count(), in.count());
    }
}
