package org.regimen.api.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.regimen.data.Rows;

/**
 * The rows of a Cox model, those across its split being cut in two.
 *
 * @param rows the cohort's row of each piece
 */
record Pieces(int[] rows, double[] start, double[] stop, double[] event) {

  static Pieces of(CoxModel.Data data) {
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
    return new Pieces(rows, start, stop, event);
  }
}
