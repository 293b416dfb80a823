package io.bookgate.controller.kafka;

import java.nio.ByteBuffer;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.TimestampExtractor;

/** Carries a record's leader epoch to the processor in a header. Streams shows it to the timestamp extractor alone. */
final class LeaderEpoch {
    private static final String HEADER = "bookgate.leader-epoch";

    private LeaderEpoch() {}

    static TimestampExtractor noting(TimestampExtractor timestamps) {
        return (record, partitionTime) -> {
            int epoch = record.leaderEpoch().orElse(-1);
            record.headers()
                    .add(
                            HEADER,
                            ByteBuffer.allocate(Integer.BYTES).putInt(epoch).array());
            return timestamps.extract(record, partitionTime);
        };
    }

    /** Removes the header and returns the epoch; -1 if there is none. */
    static int take(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        headers.remove(HEADER);
        return header == null ? -1 : ByteBuffer.wrap(header.value()).getInt();
    }
}
