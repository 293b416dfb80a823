package io.bookgate.audit;

import java.util.List;

/** Names a stay as a hotel's aggregates and learned limits do: by its room type and its length, as in {@code double/3n}. */
final class StayProducts {
    /** The shortest stay of each group. Below the first, each length is a product of its own. */
    private static final List<Integer> GROUPS = List.of(15, 22, 29, 43, 64, 98);

    private StayProducts() {}

    /** The holding that counts a stay as a product, among the arrivals of its first night. */
    static PeriodBooks.Holding of(List<PeriodBooks.Holding> nights) {
        PeriodBooks.Holding first = nights.get(0);
        return new PeriodBooks.Holding(
                first.books().arrivals(),
                (first.classId() + "/" + length(nights.size()) + "n").intern(),
                first.quantity(),
                null,
                List.of(),
                new SpaceTaken(List.of(), first.quantity(), 0, 0));
    }

    private static String length(int nights) {
        int group = (int) GROUPS.stream().filter(shortest -> shortest <= nights).count();
        if (group == 0) {
            return Integer.toString(nights);
        }
        return GROUPS.get(group - 1) + (group == GROUPS.size() ? "+" : "-" + (GROUPS.get(group) - 1));
    }

    static String roomType(String product) {
        return product.substring(0, Math.max(0, product.lastIndexOf('/')));
    }
}
