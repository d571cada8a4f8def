package io.sacn4j.bench;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.HdrHistogram.Histogram;

/** Reads one number a line and prints their percentiles, so that the floor and the library are judged alike. */
public final class Percentiles {
    private Percentiles() {}

    public static void main(String[] args) {
        Histogram values = new Histogram(3);
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .mapToLong(Long::parseLong)
                .forEach(values::recordValue);
        System.out.println("count " + values.getTotalCount() + " median " + values.getValueAtPercentile(50) + " p90 "
                + values.getValueAtPercentile(90) + " p99 " + values.getValueAtPercentile(99) + " max "
                + values.getMaxValue());
    }
}
