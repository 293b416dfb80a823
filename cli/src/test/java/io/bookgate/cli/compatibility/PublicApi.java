package io.bookgate.cli.compatibility;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClasses;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The public types of some packages as lines of text, one fact a line. Most are offers, which a program may rely on and
 * which must stay. A line of the form {@code OFFER, but DEMAND} says what a program must do to use that offer, and an
 * offer that has been released may gain no demand.
 */
final class PublicApi {
    static final Set<String> PACKAGES = Set.of(
            "io.bookgate.schemas",
            "io.bookgate.schemas.json",
            "io.bookgate.optimizer",
            "io.bookgate.optimizer.stochastic");

    private static final String BUT = ", but ";

    private final SortedSet<String> facts = new TreeSet<>();

    private PublicApi() {}

    /** The facts of those classes that lie in the packages, from whichever jars or folders they come. */
    static SortedSet<String> of(JavaClasses classes, Set<String> packages, ClassLoader loader)
            throws ClassNotFoundException {
        PublicApi api = new PublicApi();
        for (var found : classes) {
            if (packages.contains(found.getPackageName())) {
                api.describe(Class.forName(found.getName(), false, loader));
            }
        }
        return api.facts;
    }

    /** What would stop a program that was written against {@code released} from compiling, linking or working. */
    static List<String> breaks(Collection<String> released, Set<String> now) {
        Set<String> before = new HashSet<>(released);
        List<String> breaks = new ArrayList<>();
        released.stream()
                .filter(fact -> !fact.contains(BUT) && !now.contains(fact))
                .forEach(fact -> breaks.add("no longer: " + fact));
        now.stream()
                .filter(fact -> fact.contains(BUT) && !before.contains(fact))
                .filter(fact -> before.contains(fact.substring(0, fact.indexOf(BUT))))
                .forEach(fact -> breaks.add("new: " + fact));
        return breaks;
    }

    private void describe(Class<?> type) {
        if (!isVisible(type)) {
            return;
        }
        String name = name(type);
        facts.add(name + " is " + kind(type) + variables(type.getTypeParameters()));
        Set<Class<?>> lineage = new LinkedHashSet<>();
        climb(name, type, lineage);

        boolean open = !isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(made -> isOffered(made.getModifiers())));
        if (open) {
            facts.add(name + " can be extended");
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isOffered(constructor.getModifiers())) {
                boolean callable = isPublic(constructor.getModifiers()) && !isAbstract(type.getModifiers());
                // A record's components may not change places, even if they are of one type.
                String call = variables(constructor.getTypeParameters()) + parameters(constructor, type.isRecord());
                if (callable) {
                    describe(name + " has new" + call, constructor);
                }
                if (open) {
                    describe(name + " has super" + call, constructor);
                }
            }
        }
        for (Class<?> owner : lineage) {
            Stream.of(owner.getDeclaredFields()).forEach(field -> describe(name, field));
        }
        methods(type, lineage).forEach(method -> describe(name, method, open));
    }

    /** Notes the supertypes, and collects those outside the JDK, whose members count as the type's own. */
    private void climb(String name, Class<?> type, Set<Class<?>> lineage) {
        if (!isJdk(type)) {
            lineage.add(type);
        }
        List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getGenericSuperclass() != null) {
            parents.add(type.getGenericSuperclass());
        }
        for (Type parent : parents) {
            Class<?> raw = (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
            if (isVisible(raw) && raw != Object.class) {
                facts.add(name + " extends " + name(parent));
            }
            // What the JDK's own types extend differs between its versions.
            if (!isJdk(raw)) {
                climb(name, raw, lineage);
            }
        }
    }

    /** Bridges count: they are what a compiled program calls after a return type was narrowed. */
    private static Stream<Method> methods(Class<?> type, Set<Class<?>> lineage) {
        return Stream.concat(
                        Stream.of(type.getMethods()),
                        lineage.stream()
                                .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
                                .filter(method -> isProtected(method.getModifiers())))
                .filter(method -> !isJdk(method.getDeclaringClass()) || isAbstract(method.getModifiers()))
                .filter(method -> Stream.of(Object.class.getMethods())
                        .noneMatch(common -> common.getName().equals(method.getName())
                                && List.of(common.getParameterTypes()).equals(List.of(method.getParameterTypes()))));
    }

    private void describe(String type, Field field) {
        int modifiers = field.getModifiers();
        if (isOffered(modifiers)) {
            String offer =
                    type + " has " + modifiers(modifiers) + field.getName() + ": " + name(field.getGenericType());
            facts.add(offer);
            if (!isFinal(modifiers)) {
                facts.add(offer + " that can be set");
            }
            if (isNullable(field.getAnnotatedType())) {
                facts.add(offer + BUT + "it may be null");
            }
        }
    }

    private void describe(String type, Method method, boolean open) {
        int modifiers = method.getModifiers();
        String signature = modifiers(modifiers) + method.getName() + variables(method.getTypeParameters())
                + parameters(method, false) + ": " + name(method.getGenericReturnType());
        String offer = type + " has " + signature;
        describe(offer, method);
        if (isNullable(method.getAnnotatedReturnType())) {
            facts.add(offer + BUT + "it may return null");
        }
        if (open && !isFinal(modifiers) && !isStatic(modifiers)) {
            facts.add(offer + " that can be overridden");
        }
        if (open && isAbstract(modifiers) && method.getDefaultValue() == null) {
            facts.add(type + " can be extended" + BUT + "that takes " + signature);
        }
    }

    private void describe(String offer, Executable code) {
        facts.add(offer);
        AnnotatedType[] parameters = code.getAnnotatedParameterTypes();
        for (int i = 0; i < parameters.length; i++) {
            if (isNullable(parameters[i])) {
                facts.add(offer.replaceFirst("\\(.*\\)", "(" + parameters.length + " arguments)") + " with null as no. "
                        + (i + 1));
            }
        }
        if (code.isVarArgs()) {
            facts.add(offer + " with any number of arguments");
        }
        for (Class<?> thrown : code.getExceptionTypes()) {
            if (!RuntimeException.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown)) {
                // A program that catches it stops compiling if it goes, and one that does not if it comes.
                facts.add(offer + " that throws " + name(thrown));
                facts.add(offer + BUT + "it throws " + name(thrown));
            }
        }
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return "an interface";
        }
        if (type.isEnum() || type.isRecord()) {
            return type.isEnum() ? "an enum" : "a record";
        }
        return type.isMemberClass() && !isStatic(type.getModifiers()) ? "an inner class" : "a class";
    }

    private static String parameters(Executable code, boolean named) {
        return Stream.of(code.getParameters())
                .map(each -> name(each.getParameterizedType()) + (named ? " " + each.getName() : ""))
                .collect(joining(", ", "(", ")"));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(each -> each.getName() + " extends "
                                + Stream.of(each.getBounds())
                                        .map(PublicApi::name)
                                        .collect(joining(" & ")))
                        .collect(joining(", ", "<", ">"));
    }

    private static String modifiers(int modifiers) {
        return (isProtected(modifiers) ? "protected " : "") + (isStatic(modifiers) ? "static " : "");
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\b(java\\.(lang|util)\\.(?=[A-Z])|io\\.bookgate\\.)", "");
    }

    private static boolean isNullable(AnnotatedType type) {
        return type.isAnnotationPresent(Nullable.class);
    }

    private static boolean isVisible(Class<?> type) {
        return isOffered(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isOffered(int modifiers) {
        return isPublic(modifiers) || isProtected(modifiers);
    }

    private static boolean isJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }
}
