package io.wpcs.optimizer.internal.model;

import io.wpcs.optimizer.AccessPoint;
import io.wpcs.optimizer.Compression;
import io.wpcs.optimizer.Policy;
import io.wpcs.optimizer.internal.FastExpLog;

/**
 * The compression ratios that a round allows, and the calculus of choosing one. A policy is just a range of them.
 *
 * <p>A raw bit costs M(R) = sensing + w·C(R) + m/R, and a useful bit costs loss(R)·M(R). With v = R, or √R if compression
 * is lossy, the latter is p(v) + m/v for a convex p. It is least where the <em>pull</em>, p′(v)·v², equals m. The pull
 * rises with R, and its logarithm is almost straight. With C′ = dC/dR, it is R²·w·C′, or R·(sensing + w·C + 2·w·R·C′) if
 * compression is lossy; and C″ = ε·C′ gives the {@link #stride}.
 */
public final class RatioRange {
    /** Ratios that take over e^200 cycles a bit would overflow, and earn less than a rounding error. */
    private static final double MAX_EXPONENT = 200;

    private static final int MAX_RATIO_STEPS = 100;
    private static final double RATIO_ACCURACY = 1e-15;

    public final double min;
    public final double max;
    public final double epsilon;
    public final double expEpsilon;
    final boolean lossy;

    /** The power of R that the loss is: 0, or ½ if compression is lossy. */
    final double lossPower;

    public RatioRange(AccessPoint settings) {
        epsilon = Math.abs(settings.compressionExponent());
        expEpsilon = Math.exp(epsilon);
        lossy = settings.compression() == Compression.LOSSY;
        lossPower = lossy ? 0.5 : 0;
        double largest = Math.min(settings.maxCompressionRatio(), MAX_EXPONENT / epsilon);
        max = switch (settings.policy()) {
            case OPTIMAL -> largest;
            case FIXED_RATIO -> Math.min(settings.fixedRatio(), largest);
            case NO_COMPRESSION -> 1;
        };
        min = settings.policy() == Policy.OPTIMAL ? 1 : max;
    }

    /** C(R) = e^(εR) − e^ε, in a form that is accurate near R = 1. */
    public double cycles(double ratio) {
        return expEpsilon * FastExpLog.expm1(epsilon * (ratio - 1));
    }

    /** dC/dR, from C. */
    double cyclesSlope(double cycles) {
        return epsilon * (cycles + expEpsilon);
    }

    /** The raw bits that are worth one useful bit. */
    public double loss(double ratio) {
        return lossy ? Math.sqrt(ratio) : 1;
    }

    /** The nearest ratio allowed. NaN, which comes of cycles that cost nothing, gives the largest. */
    public double clamp(double ratio) {
        return ratio < min ? min : ratio < max ? ratio : max;
    }

    boolean isInterior(double ratio) {
        return ratio > min && ratio < max;
    }

    /** The m for which this ratio is the best. It is linear in {@code sensing} and w. */
    public double pull(double ratio, double cycles, double sensing, double w) {
        double cpu = w * (ratio * cyclesSlope(cycles));
        return ratio * (lossy ? sensing + w * cycles + 2 * cpu : cpu);
    }

    /** dR/d log pull: Newton's step on R is this times log(m/pull). */
    public double stride(double ratio, double cycles, double pull, double w) {
        double exponent = epsilon * ratio;
        return lossy
                ? ratio * pull / (pull + w * ratio * ratio * cyclesSlope(cycles) * (3 + 2 * exponent))
                : ratio / (2 + exponent);
    }

    /** The best ratio, to the last digit: Newton's method on log(pull/m), kept inside a bracket. */
    public double best(double sensing, double w, double m) {
        double low = min;
        double high = max;
        if (pull(high, cycles(high), sensing, w) <= m) {
            return high;
        }
        double r = low;
        for (int step = 0; step < MAX_RATIO_STEPS && low < high; step++) {
            double c = cycles(r);
            double pull = pull(r, c, sensing, w);
            low = pull < m ? r : low;
            high = pull < m ? high : r;
            double next = r + Math.log(m / pull) * stride(r, c, pull, w);
            if (Math.abs(next - r) <= RATIO_ACCURACY * r) {
                break;
            }
            r = next > low && next < high ? next : Math.sqrt(low * high);
        }
        return r;
    }

    /** The change in a useful bit's cost, over the loss, from a Newton step on R: half of slope times step. */
    double costChange(double perRatio, double pull, double m, double step) {
        return 0.5 * (1 - lossPower) * (pull - m) * perRatio * perRatio * step;
    }

    /**
     * The most that any other ratio could save on a useful bit. With p replaced by its tangent, which lies below it, the
     * saving is (√pull − √m)²/v, and this is no less.
     */
    public double mostSaving(double ratio, double pull, double m) {
        if (!isInterior(ratio) && ratio == (pull > m ? min : max)) {
            return 0;
        }
        return (pull - m) * (pull - m) / (4 * (lossy ? Math.sqrt(ratio) : ratio) * Math.min(pull, m));
    }
}
