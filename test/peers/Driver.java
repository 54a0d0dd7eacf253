// Generates, compiles and runs a batch of JLex or JFlex specs in one JVM; tools.ts has the format.

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import javax.tools.ToolProvider;

public class Driver {
  public static void main(String[] arguments) throws Exception {
    String tool = arguments[0];
    int count = Integer.parseInt(arguments[1]);
    int mostTokens = Integer.parseInt(arguments[2]);

    List<String> javac = new ArrayList<>(List.of("-nowarn", "-g:none", "-proc:none"));
    for (int job = 0; job < count; job++) javac.add(generate(tool, "job" + job));
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(new String[0])) != 0) {
      System.exit(1);
    }

    ClassLoader loader = new URLClassLoader(new URL[] {Path.of("").toUri().toURL()});
    for (int job = 0; job < count; job++) {
      Class<?> scanner = loader.loadClass("job" + job + ".Yylex");
      List<String> lines = new ArrayList<>();
      for (String input : Files.readAllLines(Path.of("job" + job, "inputs"))) {
        lines.add(scan(scanner, new String(HexFormat.of().parseHex(input), UTF_8), mostTokens));
      }
      Files.write(Path.of("job" + job, "tokens"), lines);
    }
  }

  static String generate(String tool, String folder) throws Exception {
    String spec = folder + "/spec";
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    System.setOut(new PrintStream(messages));
    try {
      if (tool.equals("jlex")) {
        JLex.Main.main(new String[] {spec});
        if (Files.size(Path.of(spec + ".java")) == 0) throw new IOException("no output");
        return spec + ".java";
      }
      jflex.Out.setOutputStream(messages);
      jflex.Main.generate(new File(spec));
      return folder + "/Yylex.java";
    } catch (Exception refusal) {
      throw new Exception(tool + " refuses\n" + Files.readString(Path.of(spec)) + messages, refusal);
    }
  }

  static String scan(Class<?> type, String input, int mostTokens) throws Exception {
    Constructor<?> constructor = type.getDeclaredConstructor(Reader.class);
    Method lex = type.getDeclaredMethod("yylex");
    Method text = type.getDeclaredMethod("yytext");
    AccessibleObject.setAccessible(new AccessibleObject[] {constructor, lex, text}, true);
    Object scanner = constructor.newInstance(new StringReader(input));
    StringBuilder line = new StringBuilder();
    try {
      for (int taken = 0; taken < mostTokens; taken++) {
        Object token = lex.invoke(scanner);
        if (token == null) break;
        String matched = (String) text.invoke(scanner);
        line.append(token + "=" + HexFormat.of().formatHex(matched.getBytes(UTF_8)) + " ");
        if (token.equals("EOF")) break;
      }
    } catch (InvocationTargetException failure) {
      if (!(failure.getCause() instanceof Error)) throw failure;
      line.append("!");
    }
    return line.toString();
  }
}
