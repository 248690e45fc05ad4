package forest.tool.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Parallel;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/** Runs a script on GraalJS, with no access to the host. The threads share its parsed code. */
final class GraalEngine {
  /** Another copy of the script pays for its start only from about here. */
  private static final int REQUESTS_PER_COPY = 100;

  private static final int MOST_COPIES = 8;

  private final Engine engine =
      Engine.newBuilder("js")
          .option("engine.WarnInterpreterOnly", "false")
          .logHandler(OutputStream.nullOutputStream())
          .build();
  private final Source script;
  private final Queue<Context> idle = new java.util.concurrent.ConcurrentLinkedQueue<>();

  GraalEngine(String script) {
    this.script = Source.create("js", script);
  }

  /** The answers in the order of the requests. */
  List<byte[]> answers(List<String> requests, Runnable onAnswer) {
    byte[][] answers = new byte[requests.size()][];
    AtomicInteger next = new AtomicInteger();
    Parallel.forEachIndex(
        Math.min(
            Math.min(Parallel.threads(), MOST_COPIES), 1 + requests.size() / REQUESTS_PER_COPY),
        copy -> {
          Context context = Objects.requireNonNullElseGet(idle.poll(), this::start);
          Value function = context.getBindings("js").getMember("answer");
          for (int i = next.getAndIncrement(); i < answers.length; i = next.getAndIncrement()) {
            answers[i] = answer(function, requests.get(i));
            onAnswer.run();
          }
          idle.add(context);
        });
    return List.of(answers);
  }

  private Context start() {
    Context context = Context.newBuilder("js").engine(engine).build();
    context.eval(script);
    return context;
  }

  private static byte[] answer(Value function, String request) {
    try {
      return function.execute(request).asString().getBytes(UTF_8);
    } catch (PolyglotException e) {
      if (!e.isResourceExhausted()) {
        throw e;
      }
      return "?it is too large or too deeply nested".getBytes(UTF_8);
    }
  }
}
