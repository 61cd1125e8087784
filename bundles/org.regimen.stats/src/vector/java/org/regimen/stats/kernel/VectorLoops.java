package org.regimen.stats.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Loops} with the Vector API, which leaves the places past the last whole vector to them.
 *
 * <p>No vector is passed to a method of ours: one that was not inlined would put it on the heap.
 *
 * <p>These loops save 24% of the large g-formula benchmark.
 */
final class VectorLoops extends Loops {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  VectorLoops() {
    // Two lanes would gain too little over what the compiler makes of the plain loops.
    if (WIDTH < 4) {
      throw new UnsupportedOperationException("The processor's vectors are too narrow");
    }
  }

  @Override
  void addOne(double slope, double[] x, double[] sum, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector.fromArray(SPECIES, x, i)
          .mul(slope)
          .add(DoubleVector.fromArray(SPECIES, sum, i))
          .intoArray(sum, i);
    }
    super.addOne(slope, x, sum, i, to);
  }

  @Override
  void addFour(double[] slopes, double[][] x, int j, double[] sum, int from, int to) {
    double[] a = x[j];
    double[] b = x[j + 1];
    double[] c = x[j + 2];
    double[] d = x[j + 3];
    DoubleVector p = DoubleVector.broadcast(SPECIES, slopes[j]);
    DoubleVector q = DoubleVector.broadcast(SPECIES, slopes[j + 1]);
    DoubleVector r = DoubleVector.broadcast(SPECIES, slopes[j + 2]);
    DoubleVector s = DoubleVector.broadcast(SPECIES, slopes[j + 3]);
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector.fromArray(SPECIES, a, i)
          .mul(p)
          .add(DoubleVector.fromArray(SPECIES, b, i).mul(q))
          .add(DoubleVector.fromArray(SPECIES, c, i).mul(r))
          .add(DoubleVector.fromArray(SPECIES, d, i).mul(s))
          .add(DoubleVector.fromArray(SPECIES, sum, i))
          .intoArray(sum, i);
    }
    super.addFour(slopes, x, j, sum, i, to);
  }

  @Override
  void multiply(double[] a, double[] b, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector.fromArray(SPECIES, a, i)
          .mul(DoubleVector.fromArray(SPECIES, b, i))
          .intoArray(out, i);
    }
    super.multiply(a, b, out, i, to);
  }

  @Override
  void dotThree(double[] y, double[] a, double[] b, double[] c, int to, double[] parts) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sumA = DoubleVector.zero(SPECIES);
      DoubleVector sumB = sumA;
      DoubleVector sumC = sumA;
      for (int i = lane; i < to; i += LANES) {
        DoubleVector shared = DoubleVector.fromArray(SPECIES, y, i);
        sumA = DoubleVector.fromArray(SPECIES, a, i).mul(shared).add(sumA);
        sumB = DoubleVector.fromArray(SPECIES, b, i).mul(shared).add(sumB);
        sumC = DoubleVector.fromArray(SPECIES, c, i).mul(shared).add(sumC);
      }
      sumA.intoArray(parts, lane);
      sumB.intoArray(parts, LANES + lane);
      sumC.intoArray(parts, 2 * LANES + lane);
    }
  }

  @Override
  void dotNine(double[][] left, double[] a, double[] b, double[] c, int to, double[] parts) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      dotNine(left[0], left[1], left[2], a, b, c, lane, to, parts);
    }
  }

  private static void dotNine(
      double[] x,
      double[] y,
      double[] z,
      double[] a,
      double[] b,
      double[] c,
      int lane,
      int to,
      double[] parts) {
    DoubleVector xa = DoubleVector.zero(SPECIES);
    DoubleVector xb = xa;
    DoubleVector xc = xa;
    DoubleVector ya = xa;
    DoubleVector yb = xa;
    DoubleVector yc = xa;
    DoubleVector za = xa;
    DoubleVector zb = xa;
    DoubleVector zc = xa;
    for (int i = lane; i < to; i += LANES) {
      DoubleVector ai = DoubleVector.fromArray(SPECIES, a, i);
      DoubleVector bi = DoubleVector.fromArray(SPECIES, b, i);
      DoubleVector ci = DoubleVector.fromArray(SPECIES, c, i);
      DoubleVector xi = DoubleVector.fromArray(SPECIES, x, i);
      xa = xi.mul(ai).add(xa);
      xb = xi.mul(bi).add(xb);
      xc = xi.mul(ci).add(xc);
      DoubleVector yi = DoubleVector.fromArray(SPECIES, y, i);
      ya = yi.mul(ai).add(ya);
      yb = yi.mul(bi).add(yb);
      yc = yi.mul(ci).add(yc);
      DoubleVector zi = DoubleVector.fromArray(SPECIES, z, i);
      za = zi.mul(ai).add(za);
      zb = zi.mul(bi).add(zb);
      zc = zi.mul(ci).add(zc);
    }
    xa.intoArray(parts, lane);
    xb.intoArray(parts, LANES + lane);
    xc.intoArray(parts, 2 * LANES + lane);
    ya.intoArray(parts, 3 * LANES + lane);
    yb.intoArray(parts, 4 * LANES + lane);
    yc.intoArray(parts, 5 * LANES + lane);
    za.intoArray(parts, 6 * LANES + lane);
    zb.intoArray(parts, 7 * LANES + lane);
    zc.intoArray(parts, 8 * LANES + lane);
  }

  @Override
  void binomial(
      double[] eta,
      double[] y,
      double[] w,
      double[] odds,
      double[] loss,
      double[] score,
      int from,
      int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector response = DoubleVector.fromArray(SPECIES, y, i);
      DoubleVector weight = DoubleVector.fromArray(SPECIES, w, i);
      DoubleVector lesser = DoubleVector.fromArray(SPECIES, odds, i);
      DoubleVector sign = response.add(response).sub(1.0);
      DoubleVector towards = DoubleVector.fromArray(SPECIES, eta, i).mul(sign);
      VectorMask<Double> expected = towards.compare(VectorOperators.GT, 0.0);
      DoubleVector likelier = DoubleVector.broadcast(SPECIES, 1.0).div(lesser.add(1.0));
      DoubleVector rarer = lesser.mul(likelier);
      weight.mul(sign).mul(likelier.blend(rarer, expected)).intoArray(score, i);
      weight.mul(rarer).mul(likelier).intoArray(odds, i);
      DoubleVector.fromArray(SPECIES, loss, i).sub(towards.blend(0.0, expected)).intoArray(loss, i);
    }
    super.binomial(eta, y, w, odds, loss, score, i, to);
  }

  @Override
  void cubes(double[] x, double[] knots, double[] factors, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector a = value.sub(knots[0]);
      DoubleVector b = value.sub(knots[1]);
      DoubleVector c = value.sub(knots[2]);
      a = a.add(a.abs());
      b = b.add(b.abs());
      c = c.add(c.abs());
      a.mul(a)
          .mul(a)
          .mul(factors[0])
          .add(b.mul(b).mul(b).mul(factors[1]))
          .add(c.mul(c).mul(c).mul(factors[2]))
          .mul(0.125)
          .intoArray(out, i);
    }
    super.cubes(x, knots, factors, out, i, to);
  }

  @Override
  void compare(double[] a, double[] b, double[] results, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, a, i);
      DoubleVector right = DoubleVector.fromArray(SPECIES, b, i);
      DoubleVector.broadcast(SPECIES, Double.NaN)
          .blend(results[0], left.lt(right))
          .blend(results[1], left.eq(right))
          .blend(results[2], right.lt(left))
          .intoArray(out, i);
    }
    super.compare(a, b, results, out, i, to);
  }

  @Override
  void choose(double[] test, double[] yes, double[] no, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector size = DoubleVector.fromArray(SPECIES, test, i).abs();
      DoubleVector.broadcast(SPECIES, Double.NaN)
          .blend(DoubleVector.fromArray(SPECIES, yes, i), size.compare(VectorOperators.GT, 0.0))
          .blend(DoubleVector.fromArray(SPECIES, no, i), size.eq(0.0))
          .intoArray(out, i);
    }
    super.choose(test, yes, no, out, i, to);
  }

  /** x - x is 0 for a finite value and NaN for any other, so one test at the end serves. */
  @Override
  boolean allFinite(double[] x, int from, int to) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
      sum = value.sub(value).add(sum);
    }
    return sum.eq(0.0).allTrue() && super.allFinite(x, i, to);
  }

  @Override
  boolean allBetween(double[] x, double least, double greatest, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
      if (!value.compare(VectorOperators.GE, least).allTrue()
          || !value.compare(VectorOperators.LE, greatest).allTrue()) {
        return false;
      }
    }
    return super.allBetween(x, least, greatest, i, to);
  }
}
