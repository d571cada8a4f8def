package io.sacn4j.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Notes which methods a model calls. A call that is left out of a generator is where the next fault is. */
final class CallCoverage {
    private final Set<Method> called = ConcurrentHashMap.newKeySet();

    <T> T watch(Class<T> type, T target) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    called.add(method);
                    try {
                        Object result = method.invoke(target, arguments);
                        return result == target ? proxy : result;
                    } catch (InvocationTargetException thrown) {
                        throw thrown.getCause();
                    }
                }));
    }

    void requireEveryMethodOf(Class<?> type) {
        if (Seeds.areAllRun()) {
            assertThat(called)
                    .containsAll(Arrays.stream(type.getMethods())
                            .filter(method -> !Modifier.isStatic(method.getModifiers()))
                            .toList());
        }
    }
}
