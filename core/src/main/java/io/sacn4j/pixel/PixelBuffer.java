package io.sacn4j.pixel;

import io.sacn4j.SacnException;
import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The colours of an LED strip or wall, spread over consecutive universes of one source, or over Art-Net port addresses.
 *
 * <pre>{@code
 * PixelBuffer strip = PixelBuffer.builder(source, 600).order(ColorOrder.GRB).build();
 * strip.fill(0x000040);
 * strip.set(0, 255, 128, 0);
 * strip.send();
 * }</pre>
 *
 * <p>Pixels count from 0 and start black. Colours are always given as red, green, blue and white from 0 to 255, whatever
 * their order on the wire. A colour without white turns a pixel's white off. Nothing goes out before {@link #send()}.
 *
 * <p>A bad argument throws {@link IllegalArgumentException} and changes nothing. Setting and sending allocate nothing.
 * Not thread-safe.
 */
public final class PixelBuffer {
    private final int pixelCount;
    private final ColorOrder order;
    private final UniverseSet numbers;
    private final byte[] slots;
    private final Runnable sender;

    private PixelBuffer(Builder builder) {
        pixelCount = builder.pixelCount;
        order = builder.order;
        int slotsPerUniverse = builder.slotsPerUniverse != 0
                ? builder.slotsPerUniverse
                : E131.SLOTS - E131.SLOTS % order.slotsPerPixel();
        long slotCount = (long) pixelCount * order.slotsPerPixel();
        long last = builder.firstUniverse + (slotCount - 1) / slotsPerUniverse;
        if (builder.source != null && last > E131.MAX_UNIVERSE) {
            throw new IllegalArgumentException(pixelCount + " pixels from universe " + builder.firstUniverse
                    + " end in universe " + last + "; the limit is " + E131.MAX_UNIVERSE);
        }
        slots = new byte[(int) slotCount];
        numbers = builder.source == null ? UniverseSet.of() : UniverseSet.range(builder.firstUniverse, (int) last);
        sender = builder.source == null
                ? Objects.requireNonNull(builder.output).open(slots, slotsPerUniverse)
                : sender(builder.source, numbers, slots, slotsPerUniverse);
    }

    /** Starts to describe a buffer of so many pixels: by default RGB, from universe 1, with no pixel split. */
    public static Builder builder(Source source, int pixelCount) {
        return new Builder(Objects.requireNonNull(source, "source"), null, pixelCount);
    }

    /** Like {@link #builder(Source, int)}, for another protocol. The output says where pixel 0 is. */
    public static Builder builder(PixelOutput output, int pixelCount) {
        return new Builder(null, Objects.requireNonNull(output, "output"), pixelCount);
    }

    public int pixelCount() {
        return pixelCount;
    }

    /** Returns the sACN universes that it fills, each from address 1; none if it has a {@link PixelOutput}. */
    public UniverseSet universes() {
        return numbers;
    }

    /** Sets a pixel to 0xRRGGBB. The top byte, which is alpha in an image's pixels, is ignored. */
    public void set(int pixel, int rgb) {
        putPacked(requirePixel(pixel), rgb);
    }

    public void set(int pixel, int red, int green, int blue) {
        put(requirePixel(pixel), level("red", red), level("green", green), level("blue", blue), 0);
    }

    /** Sets a pixel whose colour order has white. */
    public void set(int pixel, int red, int green, int blue, int white) {
        if (!order.hasWhite()) {
            throw new IllegalArgumentException(
                    "white " + white + " has no slot in the order " + order + "; choose one such as " + order + "W");
        }
        put(requirePixel(pixel), level("red", red), level("green", green), level("blue", blue), level("white", white));
    }

    /** Like {@link #set(int, int)}, for every pixel. */
    public void fill(int rgb) {
        set(0, rgb);
        repeatFirstPixel();
    }

    public void fill(int red, int green, int blue) {
        set(0, red, green, blue);
        repeatFirstPixel();
    }

    /** Like {@link #set(int, int, int, int, int)}, for every pixel. */
    public void fill(int red, int green, int blue, int white) {
        set(0, red, green, blue, white);
        repeatFirstPixel();
    }

    /** Sets every pixel from an array with one 0xRRGGBB for each, as {@code BufferedImage.getRGB} gives. */
    public void setAll(int[] rgb) {
        requireLength(rgb.length, 1);
        setRange(0, rgb, 0, pixelCount);
    }

    /** Sets every pixel from an array with three bytes for each: red, green and blue. With white there are four. */
    public void setAll(byte[] colors) {
        requireLength(colors.length, order.slotsPerPixel());
        setRange(0, colors, 0, pixelCount);
    }

    /** Like {@link #setAll(int[])}, for {@code count} pixels, whose colours start at an offset in the array. */
    public void setRange(int firstPixel, int[] rgb, int offset, int count) {
        requireRange(firstPixel, count, offset, rgb.length, 1);
        for (int i = 0; i < count; i++) {
            putPacked(firstPixel + i, rgb[offset + i]);
        }
    }

    /** Like {@link #setAll(byte[])}, for {@code count} pixels, whose colours start at an offset in bytes. */
    public void setRange(int firstPixel, byte[] colors, int offset, int count) {
        int width = order.slotsPerPixel();
        requireRange(firstPixel, count, offset, colors.length, width);
        for (int i = 0; i < count; i++) {
            int at = offset + i * width;
            put(firstPixel + i, colors[at], colors[at + 1], colors[at + 2], order.hasWhite() ? colors[at + 3] : 0);
        }
    }

    /**
     * Sets the levels of all its universes in one {@linkplain Source#update update}, so that one frame carries them. The
     * last universe gets only the slots that its pixels need. The source keeps them alive until the next call.
     *
     * @throws SacnException {@code CLOSED}, or {@code NOT_FOUND} if one of its universes was removed
     */
    public void send() {
        sender.run();
    }

    private static Runnable sender(Source source, UniverseSet numbers, byte[] slots, int slotsPerUniverse) {
        Universe[] universes = numbers.stream().mapToObj(source::universe).toArray(Universe[]::new);
        Runnable setLevels = () -> {
            for (int i = 0; i < universes.length; i++) {
                int offset = i * slotsPerUniverse;
                universes[i].setLevels(slots, offset, Math.min(slotsPerUniverse, slots.length - offset));
            }
        };
        return () -> source.update(setLevels);
    }

    private void putPacked(int pixel, int rgb) {
        put(pixel, rgb >> 16, rgb >> 8, rgb, 0);
    }

    private void put(int pixel, int red, int green, int blue, int white) {
        int at = pixel * order.slotsPerPixel();
        slots[at + order.redOffset] = (byte) red;
        slots[at + order.greenOffset] = (byte) green;
        slots[at + order.blueOffset] = (byte) blue;
        if (order.hasWhite()) {
            slots[at + order.whiteOffset] = (byte) white;
        }
    }

    private void repeatFirstPixel() {
        for (int done = order.slotsPerPixel(); done < slots.length; done *= 2) {
            System.arraycopy(slots, 0, slots, done, Math.min(done, slots.length - done));
        }
    }

    private int requirePixel(int pixel) {
        return Require.range("pixel", pixel, 0, pixelCount - 1);
    }

    private static int level(String color, int level) {
        return Require.range(color, level, 0, 255);
    }

    private void requireLength(int length, int perPixel) {
        if (length != pixelCount * perPixel) {
            throw new IllegalArgumentException("the array has " + length + " values, but " + pixelCount + " " + order
                    + " pixels take " + pixelCount * perPixel);
        }
    }

    private void requireRange(int firstPixel, int count, int offset, int length, int perPixel) {
        if (firstPixel < 0 || count < 0 || count > pixelCount - firstPixel) {
            throw new IllegalArgumentException(
                    count + " pixels from pixel " + firstPixel + " do not fit in a buffer of " + pixelCount);
        }
        if (offset < 0 || offset > length - count * perPixel) {
            throw new IllegalArgumentException(count + " pixels take " + count * perPixel
                    + " values, which from offset " + offset + " do not fit in an array of " + length);
        }
    }

    /** Describes how the controller is patched. Not thread-safe. */
    public static final class Builder {
        private static final int MAX_PIXELS = E131.MAX_UNIVERSE * E131.SLOTS / 3;

        private final @Nullable Source source;
        private final @Nullable PixelOutput output;
        private final int pixelCount;
        private int firstUniverse = 1;
        private ColorOrder order = ColorOrder.RGB;

        /** 0 for as many as hold whole pixels. */
        private int slotsPerUniverse;

        private Builder(@Nullable Source source, @Nullable PixelOutput output, int pixelCount) {
            this.source = source;
            this.output = output;
            this.pixelCount = Require.range("pixel count", pixelCount, 1, MAX_PIXELS);
        }

        /**
         * Sets the sACN universe that has pixel 0 at address 1.
         *
         * @throws IllegalStateException if the buffer has a {@link PixelOutput}
         */
        public Builder firstUniverse(int firstUniverse) {
            if (source == null) {
                throw new IllegalStateException(
                        "firstUniverse is for sACN; for Art-Net, pixelOutput takes the first port address");
            }
            this.firstUniverse = Require.universe(firstUniverse);
            return this;
        }

        /** Sets the order in which the controller takes each pixel's colours, and so whether there is white. */
        public Builder order(ColorOrder order) {
            this.order = Objects.requireNonNull(order, "order");
            return this;
        }

        /**
         * Sets how many slots of each universe the controller reads, 1 to 512. The default splits no pixel: 510, or 512
         * with white. With 512 and no white, a pixel may begin in one universe and end in the next.
         */
        public Builder slotsPerUniverse(int slotsPerUniverse) {
            this.slotsPerUniverse = Require.range("slots per universe", slotsPerUniverse, 1, E131.SLOTS);
            return this;
        }

        /**
         * Makes the buffer, and adds to the source those of its universes that the source lacks.
         *
         * @throws IllegalArgumentException if the pixels run past universe 63999
         * @throws SacnException as {@link Source#universe} does
         */
        public PixelBuffer build() {
            return new PixelBuffer(this);
        }
    }
}
