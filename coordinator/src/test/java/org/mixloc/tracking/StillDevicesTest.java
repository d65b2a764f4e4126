package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackedNode;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;

/** {@code -Dteams=20} makes it a survey, and prints its figure. */
class StillDevicesTest {
  private static final int STEPS = 100;

  @Test
  void stillDevicesSettleToTheAccuracyOfASolveOfAllTheirRows() {
    int first = Integer.getInteger("first", 1);
    double own = 0;
    double solved = 0;
    for (int seed = first; seed < first + Integer.getInteger("teams", 3); seed++) {
      Team team = new Team(6, 2, seed, 0);
      List<Network> rows =
          IntStream.range(0, STEPS).mapToObj(step -> team.rows(0, 0, 1, 2, 3, 4, 5)).toList();
      List<TrackFrame> frames =
          Tracked.pushing(
                  Team.site(),
                  Tracked.PLAIN.withDevices(true).withAcceleration(0),
                  tracker ->
                      IntStream.range(0, STEPS)
                          .forEach(step -> tracker.push(step * Team.INTERVAL, rows.get(step))))
              .frames();
      Result result = Mixloc.solve(merged(rows), Tracked.SIM);
      for (TrackedNode node : frames.get(frames.size() - 1).nodes()) {
        assertThat(node.status()).isEqualTo(Status.LOCALIZED);
        assertThat(team.error(node, 0)).isLessThan(5 * node.sigma().orElseThrow());
        Point truth = team.at(Integer.parseInt(node.id().substring(1)), 0);
        own += Math.pow(team.error(node, 0), 2);
        solved += Math.pow(result.node(node.id()).position().orElseThrow().distance(truth), 2);
      }
    }
    if (Integer.getInteger("teams") != null) {
      System.out.printf("%.3f times the RMSE of solve%n", Math.sqrt(own / solved));
    }

    assertThat(Math.sqrt(own / solved)).isBetween(0.7, 1.3);
  }

  private static Network merged(List<Network> moments) {
    NetworkBuilder all = Network.builder(2);
    Network site = Team.site();
    IntStream.range(0, site.size()).forEach(post -> all.anchor(site.id(post), site.anchor(post)));
    for (Network moment : moments) {
      for (int node = 0; node < moment.size(); node++) {
        Readings rows = moment.readings(node);
        for (int row = 0; row < rows.size(); row++) {
          all.distance(moment.id(node), moment.id(rows.to(row)), rows.value(row), rows.sigma(row));
        }
      }
    }
    return all.build();
  }
}
