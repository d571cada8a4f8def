package io.sacn4j.queue;

/**
 * The newest data of one universe.
 *
 * @param <T> the type of the data
 * @param missed how many earlier values of that universe it replaced because the consumer had not taken them
 */
public record Latest<T>(T value, long missed) {}
