package dev.modelorm.benchmark.harness;

import java.util.Locale;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;

/** A mean with the half-width of its 95% confidence interval, which is NaN for too few samples. */
public record Estimate(double mean, double error) {

    /** The geometric mean, which treats a ratio and its inverse alike, and which one stall of the machine moves little. */
    public static Estimate of(DoubleStream samples) {
        Statistics logarithms = new ListStatistics(samples.map(Math::log).toArray());
        double mean = Math.exp(logarithms.getMean());
        return new Estimate(mean, mean * logarithms.getMeanErrorAt(0.95));
    }

    public Estimate dividedBy(int count) {
        return new Estimate(mean / count, error / count);
    }

    public String format(int decimals) {
        String number = "%,." + decimals + "f";
        return String.format(Locale.ROOT, number, mean)
                + (Double.isNaN(error) ? "" : " ± " + String.format(Locale.ROOT, number, error));
    }
}
