package io.sacn4j.protocol;

import io.sacn4j.protocol.wire.Require;
import java.util.BitSet;
import java.util.Iterator;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of universes, in ascending order. Its text form is {@code 1,5-8}. */
public final class UniverseSet implements Iterable<Integer> {
    private static final Pattern PART = Pattern.compile("\\s*(\\d{1,9})\\s*(?:-\\s*(\\d{1,9})\\s*)?");

    private final BitSet members;

    private UniverseSet(BitSet members) {
        this.members = members;
    }

    /**
     * Returns a set of these universes, in any order and with any repeats.
     *
     * @throws IllegalArgumentException if one is outside 1 to 63999
     */
    public static UniverseSet of(int... universes) {
        BitSet members = new BitSet();
        for (int universe : universes) {
            members.set(Require.universe(universe));
        }
        return new UniverseSet(members);
    }

    /**
     * Returns the universes from {@code first} to {@code last}, both included.
     *
     * @throws IllegalArgumentException if the range runs backwards or leaves 1 to 63999
     */
    public static UniverseSet range(int first, int last) {
        BitSet members = new BitSet();
        addRange(members, first, last);
        return new UniverseSet(members);
    }

    /**
     * Reads numbers and ranges separated by commas, such as {@code 1,5-8}.
     *
     * @throws IllegalArgumentException naming the part that is wrong
     */
    public static UniverseSet parse(String text) {
        BitSet members = new BitSet();
        for (String part : text.split(",", -1)) {
            Matcher matcher = PART.matcher(part);
            if (!matcher.matches()) {
                throw new IllegalArgumentException(Require.quote(part) + " is not a universe from 1 to "
                        + E131.MAX_UNIVERSE + " or a range; write a list such as 1,5-8");
            }
            int first = Integer.parseInt(matcher.group(1));
            addRange(members, first, matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2)));
        }
        return new UniverseSet(members);
    }

    private static void addRange(BitSet members, int first, int last) {
        if (Require.universe(first) > Require.universe(last)) {
            throw new IllegalArgumentException(
                    "the range " + first + "-" + last + " runs backwards; write " + last + "-" + first);
        }
        members.set(first, last + 1);
    }

    /** Returns the universes that are in this set, the other, or both. */
    public UniverseSet plus(UniverseSet other) {
        BitSet result = (BitSet) members.clone();
        result.or(other.members);
        return new UniverseSet(result);
    }

    /** Returns the universes of this set that are not in the other. */
    public UniverseSet minus(UniverseSet other) {
        BitSet result = (BitSet) members.clone();
        result.andNot(other.members);
        return new UniverseSet(result);
    }

    /** Tells whether the number is a member; false for any number that is not a universe. */
    public boolean contains(int universe) {
        return universe > 0 && members.get(universe);
    }

    public int size() {
        return members.cardinality();
    }

    public boolean isEmpty() {
        return members.isEmpty();
    }

    public IntStream stream() {
        return members.stream();
    }

    @Override
    public Iterator<Integer> iterator() {
        return stream().iterator();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UniverseSet set && members.equals(set.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }

    /** Returns the form that {@link #parse} reads; empty for the empty set. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",");
        int first = members.nextSetBit(0);
        while (first >= 0) {
            int last = members.nextClearBit(first) - 1;
            text.add(first == last ? Integer.toString(first) : first + "-" + last);
            first = members.nextSetBit(last + 1);
        }
        return text.toString();
    }
}
