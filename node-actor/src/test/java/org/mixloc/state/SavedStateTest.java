package org.mixloc.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code AutoScriptTest} checks that the values come back. */
class SavedStateTest {
  @Test
  void everyFieldOfAnEstimateIsSavedOrIsTheSameBetweenAllStages() {
    assertThat(fields(Estimate.class))
        .containsExactlyInAnyOrderElementsOf(
            fields(
                Estimate.Stored.class, "beforeTrial", "preview", "reference", "fixes", "tethered"));
  }

  @Test
  void everyFieldOfAnAssessmentIsSavedOrFollowsFromTheSetup() {
    assertThat(fields(Assessment.class))
        .containsExactlyInAnyOrderElementsOf(fields(Assessment.Stored.class, "given"));
  }

  @Test
  void everyFieldOfANodeIsSavedOrCanBeMadeAgain() {
    // Its factors keep the one thing about them that does not follow from the set-up.
    assertThat(fields(NodeState.class, "inLine"))
        .containsExactlyInAnyOrderElementsOf(
            fields(SavedState.class, "setup", "factors", "neighbours", "workspaces"));
  }

  private static List<String> fields(Class<?> type, String... more) {
    return Stream.concat(
            Arrays.stream(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .map(Field::getName),
            Arrays.stream(more))
        .toList();
  }
}
