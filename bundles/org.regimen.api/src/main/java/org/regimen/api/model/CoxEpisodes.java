package org.regimen.api.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.regimen.data.Rows;

/**
 * The (start, stop] episodes that a Cox model is fitted to. A row that spans the split time becomes
 * two episodes, as with R's survSplit; any other row is one.
 *
 * @param rows the cohort's row of each episode
 */
record CoxEpisodes(int[] rows, double[] start, double[] stop, double[] event) {

  static CoxEpisodes of(CoxModel.Data data) {
    double[] from = data.cohort().start();
    double[] to = data.cohort().stop();
    double split = data.split();
    int[] across = Rows.among(data.rows(), row -> from[row] < split && split < to[row]);
    int[] rows = IntStream.concat(Arrays.stream(across), Arrays.stream(data.rows())).toArray();
    double[] start = Rows.select(from, rows);
    double[] stop = Rows.select(to, rows);
    double[] event = Rows.select(data.event(), rows);
    for (int i = 0; i < rows.length; i++) {
      if (i < across.length) {
        stop[i] = split;
        event[i] = 0;
      } else if (start[i] < split && split < stop[i]) {
        start[i] = split;
      }
    }
    return new CoxEpisodes(rows, start, stop, event);
  }
}
