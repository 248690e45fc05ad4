package forest.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoTest {
  @Test
  void keepsWhatTheLastRoundUsedAndStillHolds() {
    Memo<String, Object> memo = Memo.byEquality();
    List<Object> first =
        memo.round(List.of("kept", "stale", "dropped"), (key, known) -> true, key -> new Object());
    List<Object> second =
        memo.round(
            List.of("stale", "kept"), (key, known) -> !key.equals("stale"), key -> new Object());
    assertThat(second.get(1)).isSameAs(first.get(0));
    assertThat(second.get(0)).isNotIn(first);
    assertThat(memo.get("dropped", key -> new Object())).isNotIn(first);
  }
}
