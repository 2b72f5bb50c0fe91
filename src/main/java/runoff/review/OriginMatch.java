package runoff.review;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Pairs today's origins with those of the previous review, by their labels. */
final class OriginMatch {
  private final int[] same;
  private final int previousCount;

  OriginMatch(List<String> previous, List<String> today) {
    Map<String, Integer> places = new HashMap<>();
    for (int origin = 0; origin < previous.size(); origin++) {
      places.put(StoredSheet.folded(previous.get(origin)), origin);
    }
    this.same =
        today.stream()
            .mapToInt(label -> places.getOrDefault(StoredSheet.folded(label), -1))
            .toArray();
    this.previousCount = previous.size();
  }

  /** The previous place of one of today's origins, or -1 if it is new. */
  int same(int origin) {
    return same[origin];
  }

  /** As {@link #same}, but a new origin gets the place of the nearest older one that is not new. */
  int sameOrOlder(int origin) {
    int older = origin;
    while (older > 0 && same[older] < 0) {
      older--;
    }
    return same[older];
  }

  /** The previous places of the origins that today lacks. */
  int[] gone() {
    return IntStream.range(0, previousCount)
        .filter(place -> IntStream.of(same).noneMatch(each -> each == place))
        .toArray();
  }
}
