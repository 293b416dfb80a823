package io.bookgate.optimizer.lp;

/** A binary heap of options by the step at which each becomes its class's cheapest. */
final class Breakpoints {
    private final double[] steps;
    private final int[] options;
    private int size;

    Breakpoints(int capacity) {
        steps = new double[capacity];
        options = new int[capacity];
    }

    void clear() {
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(double step, int option) {
        int at = size++;
        while (at > 0 && steps[(at - 1) / 2] > step) {
            move((at - 1) / 2, at);
            at = (at - 1) / 2;
        }
        steps[at] = step;
        options[at] = option;
    }

    double nearestStep() {
        return steps[0];
    }

    int removeNearest() {
        int nearest = options[0];
        size--;
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && steps[child + 1] < steps[child]) {
                child++;
            }
            if (steps[child] >= steps[size]) {
                break;
            }
            move(child, at);
            at = child;
        }
        move(size, at);
        return nearest;
    }

    private void move(int from, int to) {
        steps[to] = steps[from];
        options[to] = options[from];
    }
}
