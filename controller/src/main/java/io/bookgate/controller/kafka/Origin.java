package io.bookgate.controller.kafka;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;

/** Where and when a record was first written. Forwarding keeps it. */
public record Origin(int partition, long offset, long writtenAt) {
    /**
     * Whether this record is older than one that has been applied. Across partitions, only the timestamps are compared.
     * Within a partition, the record must be older by its timestamp and no later by its offset. The offset alone is not
     * enough, because offsets start again when a topic is recreated.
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
