package io.sacn4j.internal.link;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.SacnException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a choice of interfaces comes to at one moment.
 *
 * @param links those that can carry multicast
 * @param unusable those that were named and cannot
 * @param alternatives a sentence on what else there is, for an error message
 */
public record InterfaceSelection(List<MulticastLink> links, List<InterfaceStatus> unusable, String alternatives) {
    /** Lists every interface, asking the caller what has gone wrong on each link. */
    public List<InterfaceStatus> statuses(Function<MulticastLink, @Nullable String> problem) {
        return Stream.concat(links.stream().map(link -> link.status(problem.apply(link))), unusable.stream())
                .toList();
    }

    public InterfaceSelection requireUsable() {
        if (links.isEmpty()) {
            throw refusal(unusable);
        }
        return this;
    }

    public SacnException refusal(List<InterfaceStatus> statuses) {
        List<String> reasons = statuses.stream()
                .map(status -> isSameForBothFamilies(status, statuses)
                        ? InterfaceNames.label(status.name(), status.displayName()) + " "
                                + status.problem().orElse("")
                        : status.toString())
                .distinct()
                .toList();
        return new SacnException(
                SacnException.Code.NO_INTERFACE,
                "no usable interface" + (reasons.isEmpty() ? "" : ": " + String.join("; ", reasons)) + ". "
                        + alternatives);
    }

    private static boolean isSameForBothFamilies(InterfaceStatus status, List<InterfaceStatus> all) {
        return all.stream()
                .anyMatch(other -> other.family() != status.family()
                        && other.name().equals(status.name())
                        && other.problem().equals(status.problem()));
    }
}
