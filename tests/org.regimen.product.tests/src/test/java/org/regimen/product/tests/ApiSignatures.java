package org.regimen.product.tests;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the public and protected signatures of a class, one to a line, as api.txt has them. */
final class ApiSignatures {
  /** Marks a method that a plug-in's class must have, so that a new one would break it. */
  static final String MUST_IMPLEMENT = " must be implemented: ";

  private static final int SHOWN = Modifier.STATIC | Modifier.FINAL | Modifier.PROTECTED;

  private ApiSignatures() {}

  static List<String> of(Class<?> type) {
    if (!isVisible(type)) {
      return List.of();
    }
    List<String> parts = new ArrayList<>(List.of(" is " + type.toGenericString()));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class && parent != Record.class)
        .forEach(parent -> parts.add(" extends " + parent.getTypeName()));
    visible(type.getDeclaredConstructors()).forEach(made -> parts.add(" new" + parameters(made)));
    visible(type.getDeclaredFields()).forEach(field -> parts.add(" " + field(field)));
    visible(type.getDeclaredMethods())
        .filter(method -> !method.getName().matches("equals|hashCode|toString"))
        .forEach(method -> parts.add(" " + method(method)));
    if (isImplementedByPlugins(type)) {
      Stream.of(type.getMethods())
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .forEach(method -> parts.add(MUST_IMPLEMENT + method(method)));
    }
    return parts.stream()
        .map(
            part ->
                type.getName() + part.replaceAll("\\b(java\\.(lang|util)|org\\.regimen)\\.", ""))
        .toList();
  }

  /**
   * Whether plug-ins may implement a type. The Javadoc of the other types says that only Regimen
   * implements them.
   */
  private static boolean isImplementedByPlugins(Class<?> type) {
    return type.getPackageName().equals("org.regimen.api")
        ? type.getSimpleName().matches("Estimator|Prepared")
        : !type.getSimpleName().equals("OpenStudy");
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(
            member ->
                !member.isSynthetic()
                    && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
  }

  private static String modifiers(Member member) {
    return (Modifier.toString(member.getModifiers() & SHOWN) + " ").stripLeading();
  }

  /**
   * Describes a field. A constant includes its value, which the compiler copies into the code that
   * reads it.
   */
  private static String field(Field field) {
    try {
      boolean constant =
          Modifier.isStatic(field.getModifiers())
              && (field.getType().isPrimitive() || field.getType() == String.class);
      return modifiers(field)
          + field.getName()
          + ": "
          + field.getGenericType().getTypeName()
          + (constant ? " = " + field.get(null) : "");
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static String method(Method method) {
    return modifiers(method)
        + method.getName()
        + parameters(method)
        + ": "
        + method.getGenericReturnType().getTypeName();
  }

  private static String parameters(Executable member) {
    return names(member.getGenericParameterTypes(), "(", ")")
        + (member.isVarArgs() ? " varargs" : "")
        + (member.getExceptionTypes().length == 0
            ? ""
            : names(member.getExceptionTypes(), " throws ", ""));
  }

  private static String names(Type[] types, String open, String close) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", open, close));
  }
}
