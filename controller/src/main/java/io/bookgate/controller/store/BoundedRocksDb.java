package io.bookgate.controller.store;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/** Makes all stores of the process share one budget of memory outside the heap, however many partitions it holds. */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    private static final long MEGABYTE = 1 << 20;
    private static final long BUDGET = Long.getLong("bookgate.storeMegabytes", 256) * MEGABYTE;
    private static final Cache CACHE;
    private static final WriteBufferManager WRITE_BUFFERS;

    static {
        RocksDB.loadLibrary();
        CACHE = new LRUCache(BUDGET, -1, false, 0.5);
        WRITE_BUFFERS = new WriteBufferManager(BUDGET / 2, CACHE);
    }

    @Override
    public void setConfig(String store, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(WRITE_BUFFERS);
        // What has not left the write buffer is read again from the changelog after a crash, so it is kept small.
        options.setWriteBufferSize(8 * MEGABYTE);
        // Nearly every lookup is for a new id and finds nothing, which filters on every level answer quickly.
        options.setOptimizeFiltersForHits(false);
        options.setMemtableWholeKeyFiltering(true);
        options.setMemtablePrefixBloomSizeRatio(0.05);
    }

    @Override
    public void close(String store, Options options) {
        // The cache and the write buffers outlive each store.
    }
}
