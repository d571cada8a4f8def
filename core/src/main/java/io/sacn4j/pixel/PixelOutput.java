package io.sacn4j.pixel;

/** Where a {@link PixelBuffer} goes other than to an sACN source. {@code ArtNet.pixelOutput} gives one. */
public interface PixelOutput {
    /**
     * Takes on a buffer's slots, which fill consecutive universes, the last perhaps in part.
     *
     * @param slots the buffer's own array, to be read only while the result runs
     * @return what sends all the universes as one frame
     * @throws IllegalArgumentException if they do not fit
     */
    Runnable open(byte[] slots, int slotsPerUniverse);
}
