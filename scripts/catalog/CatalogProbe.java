import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.*;
import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import java.util.zip.*;

/**
 * Writes, as JSON, what the Spark on the class path knows about its settings and launcher options.
 * Everything goes through reflection, so one source serves every Spark and Scala version.
 */
public class CatalogProbe {
  static final Pattern KEY = Pattern.compile("spark(\\.[A-Za-z][\\w-]*)+");
  static final Pattern CHOICES = Pattern.compile("should be one of '?(.*?)(?:'|, but was)");
  static final String[] NUMBERS = {"1000", "1", "0", "2", "100", "65536", "1048576", "1073741824"};
  static final Map<String, Map<String, Object>> facts = new TreeMap<>();

  public static void main(String[] args) throws Exception {
    Set<String> mentioned = new TreeSet<>();
    for (String holder : scanJars(mentioned)) initialise(holder);
    for (String key : mentioned) factsOf(key).put("role", "mentioned");
    Object sqlConf = module("org.apache.spark.sql.internal.SQLConf$");
    Map<?, ?> entries = (Map<?, ?>) field(module("org.apache.spark.internal.config.ConfigEntry$"), "knownConfigs");
    for (Object entry : entries.values()) describeEntry(entry, sqlConf);
    for (Object entry : entries.values()) {
      for (Object old : items(call(entry, "alternatives"))) alias((String) old, (String) call(entry, "key"));
    }
    describeRetiredKeys(sqlConf);
    describeLauncher();
    Files.writeString(Path.of(args[0]), new ObjectMapper().writeValueAsString(facts));
  }

  /** Collects the keys that Spark's classes spell out, and returns the objects that declare entries. */
  static List<String> scanJars(Set<String> mentioned) throws IOException {
    List<String> holders = new ArrayList<>();
    for (String jar : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!new File(jar).getName().startsWith("spark-")) continue;
      try (ZipFile zip = new ZipFile(jar)) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          String name = entry.getName();
          if (!name.startsWith("org/apache/spark/") || !name.endsWith(".class")) continue;
          Set<String> texts = constantTexts(zip.getInputStream(entry));
          for (String text : texts) if (text.startsWith("spark.") && KEY.matcher(text).matches()) mentioned.add(text);
          if (name.endsWith("$.class") && texts.contains("org/apache/spark/internal/config/ConfigBuilder")) {
            holders.add(name.replace(".class", "").replace('/', '.'));
          }
        }
      }
    }
    return holders;
  }

  static Set<String> constantTexts(InputStream classFile) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(classFile));
    Set<String> texts = new HashSet<>();
    in.skipNBytes(8);
    for (int left = in.readUnsignedShort() - 1; left > 0; left--) {
      switch (in.readByte()) {
        case 1 -> texts.add(in.readUTF());
        case 5, 6 -> { in.skipNBytes(8); left--; }
        case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        default -> in.skipNBytes(4);
      }
    }
    in.close();
    return texts;
  }

  static void initialise(String holder) {
    try {
      Class.forName(holder);
    } catch (ClassNotFoundException | LinkageError error) {
      throw new IllegalStateException(holder + " declares settings but cannot be loaded", error);
    }
  }

  static void describeEntry(Object entry, Object sqlConf) throws Exception {
    String key = (String) call(entry, "key");
    Map<String, Object> out = factsOf(key);
    boolean isStatic = says(sqlConf, "isStaticConfigKey", key) || ((Set<?>) field(sqlConf, "staticConfKeys")).contains(key);
    boolean isSql = says(sqlConf, "containsConfigKey", key) || ((Map<?, ?>) field(sqlConf, "sqlConfEntries")).containsKey(key);
    out.put("role", isStatic ? "static" : isSql ? "sql" : "core");
    if (!(Boolean) call(entry, "isPublic")) out.put("internal", true);
    if (field(entry, "version") instanceof String since && !since.isEmpty()) out.put("since", since);

    String kind = entry.getClass().getSimpleName();
    String byDefault = null;
    if (kind.startsWith("Fallback")) out.put("fallback", call(call(entry, "fallback"), "key"));
    else if (kind.endsWith("DefaultFunction")) out.put("computed", true);
    else if (!kind.startsWith("Optional")) byDefault = (String) call(entry, "defaultValueString");
    if (byDefault != null) out.put("default", byDefault);
    describeValues(entry, byDefault, out);
  }

  /** Type, unit, range and choices live inside closures, so they are found by trying values. */
  static void describeValues(Object entry, String byDefault, Map<String, Object> out) throws Exception {
    out.put("type", "string");
    if (convert(entry, "true") instanceof Boolean && refuses(entry, "?")) {
      out.put("type", "boolean");
      return;
    }
    if (convert(entry, "987654") instanceof Throwable || convert(entry, "?") instanceof Throwable) describeChoices(entry, out);
    List<String> samples = new ArrayList<>(List.of(NUMBERS));
    if (byDefault != null) samples.add(byDefault.replaceAll("[a-zA-Z]+$", ""));
    for (String sample : samples) {
      if (!(convert(entry, sample) instanceof Number number) || !refuses(entry, "?")) continue;
      String printed = (String) call(call(entry, "stringConverter"), "apply", rawConvert(entry, sample));
      if (printed.endsWith("ms") || printed.endsWith("b")) {
        if (number.longValue() == 0) continue;
        out.put("type", printed.endsWith("ms") ? "time" : "size");
        out.put("unit", Double.parseDouble(printed.replaceAll("[a-z]+$", "")) / number.doubleValue());
      } else {
        out.put("type", number instanceof Integer ? "int" : number instanceof Long ? "long" : "double");
      }
      if (refuses(entry, "-1", "-2", "-1000")) out.put("min", refuses(entry, "0") ? "positive" : "zero");
      if (number instanceof Double && refuses(entry, "1.0001", "2", "75", "100", "1e6")) {
        out.put("max", refuses(entry, "1") ? "belowOne" : "one");
      }
      return;
    }
  }

  static void describeChoices(Object entry, Map<String, Object> out) throws Exception {
    if (!(convert(entry, "987654") instanceof Throwable error)) return;
    Matcher listed = CHOICES.matcher(String.valueOf(error.getMessage()));
    if (!listed.find()) return;
    Set<String> choices = new TreeSet<>(List.of(listed.group(1).split(", ")));
    boolean anyCase = true;
    for (String choice : choices) {
      if (refuses(entry, choice)) return;
      anyCase &= !refuses(entry, choice.toLowerCase()) && !refuses(entry, choice.toUpperCase());
    }
    out.put("choices", choices);
    if (anyCase) out.put("anyCase", true);
  }

  static void describeRetiredKeys(Object sqlConf) throws Exception {
    Object sparkConf = module("org.apache.spark.SparkConf$");
    for (Object pair : items(field(sparkConf, "configsWithAlternatives"))) {
      for (Object old : items(call(pair, "_2"))) {
        Map<String, Object> out = alias((String) call(old, "key"), (String) call(pair, "_1"));
        out.put("deprecated", call(old, "version"));
        if (call(old, "translation") != null) out.put("translated", true);
      }
    }
    for (Object pair : items(field(sparkConf, "deprecatedConfigs"))) deprecate(call(pair, "_2"), "deprecationMessage");
    for (Object pair : items(field(sqlConf, "deprecatedSQLConfigs"))) deprecate(call(pair, "_2"), "comment");
    for (Object pair : items(field(sqlConf, "removedSQLConfigs"))) {
      Map<String, Object> out = factsOf((String) call(pair, "_1"));
      out.put("role", "removed");
      out.put("removed", call(call(pair, "_2"), "version"));
      out.put("default", call(call(pair, "_2"), "defaultValue"));
    }
  }

  static Map<String, Object> alias(String old, String key) {
    Map<String, Object> out = factsOf(old);
    if (!out.containsKey("type")) out.put("role", "alias");
    out.put("successor", key);
    return out;
  }

  static void deprecate(Object notice, String textField) throws Exception {
    Map<String, Object> out = factsOf((String) call(notice, "key"));
    out.putIfAbsent("role", "mentioned");
    out.put("deprecated", call(notice, "version"));
    Matcher advice = Pattern.compile("\\b[Uu]se '?(" + KEY + ")").matcher((String) call(notice, textField));
    if (advice.find()) out.putIfAbsent("successor", advice.group(1));
  }

  static void describeLauncher() throws Exception {
    Constructor<?> constructor = Class.forName("org.apache.spark.launcher.SparkSubmitOptionParser").getDeclaredConstructor();
    constructor.setAccessible(true);
    Object parser = constructor.newInstance();
    for (Map.Entry<String, String> table : Map.of("opts", "option", "switches", "switch").entrySet()) {
      for (String[] names : (String[][]) field(parser, table.getKey())) {
        for (String name : names) factsOf(name).put("role", table.getValue());
      }
    }
  }

  static Map<String, Object> factsOf(String key) {
    return facts.computeIfAbsent(key, unused -> new TreeMap<>());
  }

  static Object rawConvert(Object entry, String text) throws Exception {
    return call(call(entry, "valueConverter"), "apply", text);
  }

  /** The value that the entry makes of the text, or what it throws. */
  static Object convert(Object entry, String text) throws Exception {
    try {
      Object value = rawConvert(entry, text);
      return value != null && value.getClass().getName().equals("scala.Some") ? call(value, "get") : value;
    } catch (InvocationTargetException refusal) {
      return refusal.getCause();
    }
  }

  static boolean refuses(Object entry, String... texts) throws Exception {
    for (String text : texts) if (!(convert(entry, text) instanceof Throwable)) return false;
    return true;
  }

  static Object module(String name) throws Exception {
    return Class.forName(name).getField("MODULE$").get(null);
  }

  /** Null when this Spark has no such field. Scala may put the owner's name in front of a private one. */
  /** Old lines lack these methods, and new ones keep some entries outside the fields. */
  static boolean says(Object target, String question, String key) throws Exception {
    try {
      return (Boolean) target.getClass().getMethod(question, String.class).invoke(target, key);
    } catch (NoSuchMethodException absent) {
      return false;
    }
  }

  static Object field(Object target, String name) throws Exception {
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!field.getName().equals(name) && !field.getName().endsWith("$$" + name)) continue;
        field.setAccessible(true);
        return field.get(target);
      }
    }
    return null;
  }

  static Object call(Object target, String name, Object... args) throws Exception {
    Class<?> type = name.equals("apply") ? Class.forName("scala.Function1") : target.getClass();
    Class<?>[] parameters = new Class<?>[args.length];
    Arrays.fill(parameters, Object.class);
    Method method = type.getMethod(name, parameters);
    method.setAccessible(true);
    return method.invoke(target, args);
  }

  static List<Object> items(Object scalaCollection) throws Exception {
    List<Object> items = new ArrayList<>();
    if (scalaCollection == null) return items;
    Object iterator = call(scalaCollection, "iterator");
    while ((Boolean) call(iterator, "hasNext")) items.add(call(iterator, "next"));
    return items;
  }
}
