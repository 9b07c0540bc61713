package org.secchi.compatibility;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;

/** Lists what a program can compile against in {@code org.secchi.api}. */
final class JavaSignatures {
    private JavaSignatures() {}

    static List<String> ofPublicApi() {
        return new ClassFileImporter()
                .importPath("target/classes/org/secchi/api").stream()
                        .map(JavaClass::reflect)
                        .filter(type -> isVisible(type.getModifiers()))
                        .flatMap(JavaSignatures::of)
                        .toList();
    }

    private static Stream<String> of(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .map(parent -> type.getName() + " is a " + parent);
        // A record pattern depends on the components and their order.
        Stream<String> components = Stream.ofNullable(type.getRecordComponents())
                .map(all -> type.getName() + " has the components " + List.of(all));
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(JavaSignatures::of);
        return Stream.of(Stream.of(type.toGenericString()), supertypes, components, members)
                .flatMap(lines -> lines);
    }

    private static String of(Member member) {
        String declaration =
                switch (member) {
                    case Constructor<?> constructor -> constructor.toGenericString();
                    case Method method -> method.toGenericString().replace("synchronized ", "");
                    case Field field -> field.toGenericString();
                    default -> throw new IllegalArgumentException(member.toString());
                };
        return Modifier.isFinal(member.getDeclaringClass().getModifiers()) && member instanceof Method
                ? declaration.replace("final ", "")
                : declaration;
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
