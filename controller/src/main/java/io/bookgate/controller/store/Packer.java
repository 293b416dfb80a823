package io.bookgate.controller.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the keys and values of a store. {@link Unpacker} reads them back in the same order. */
public final class Packer {
    private byte[] bytes = new byte[96];
    private int size;

    private Packer() {}

    /** Starts a key. Keys sort by their bytes, and the first says what kind of entry it is. */
    public static Packer key(char kind) {
        return new Packer().tag(kind);
    }

    /** Starts a key that goes on from another. */
    public static Packer key(byte[] prefix) {
        return new Packer().raw(prefix);
    }

    public static Packer value(ValueFormat kind) {
        return new Packer().tag(kind.number());
    }

    public Packer tag(int value) {
        room(1);
        bytes[size++] = (byte) value;
        return this;
    }

    public Packer flag(boolean value) {
        return tag(value ? 1 : 0);
    }

    /** A number in as few bytes as it needs: seven bits a byte, the lowest first. */
    public Packer count(long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            tag((int) rest | 0x80);
            rest >>>= 7;
        }
        return tag((int) rest);
    }

    /** A number in eight bytes, so that keys sort by it. */
    public Packer sortable(long value) {
        for (int shift = 56; shift >= 0; shift -= 8) {
            tag((int) (value >>> shift));
        }
        return this;
    }

    /** A double, exactly. Most are small whole numbers, which take a byte or two. */
    public Packer number(double value) {
        long whole = (long) value;
        return whole == value && whole >= 0 && whole < 1L << 48
                ? count(whole + 2)
                : count(1).sortable(Double.doubleToLongBits(value));
    }

    public Packer optionalNumber(@Nullable Double value) {
        return value == null ? count(0) : number(value);
    }

    public Packer text(String value) {
        return blob(value.getBytes(UTF_8));
    }

    public Packer blob(byte @Nullable [] value) {
        return value == null ? count(0) : count(value.length + 1L).raw(value);
    }

    /** Text in a key. It ends with a byte that UTF-8 never uses, so no name is a prefix of another. */
    public Packer name(String value) {
        return raw(value.getBytes(UTF_8)).tag(0xFF);
    }

    /** The prefix of all keys whose next name starts with this text. */
    public byte[] startOfName(String start) {
        return raw(start.getBytes(UTF_8)).bytes();
    }

    public byte[] bytes() {
        return Arrays.copyOf(bytes, size);
    }

    private Packer raw(byte[] value) {
        room(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
        return this;
    }

    private void room(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }
}
