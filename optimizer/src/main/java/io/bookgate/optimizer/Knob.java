package io.bookgate.optimizer;

public final class Knob {
    public static double of(String n, double d) {
        String v = System.getProperty("k." + n);
        return v == null ? d : Double.parseDouble(v);
    }

    public static boolean off(String n) {
        return System.getProperty("k." + n) != null;
    }
}
