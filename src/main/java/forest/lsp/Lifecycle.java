package forest.lsp;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.jspecify.annotations.Nullable;

/**
 * Lets through only the messages that the protocol allows at each stage, and answers the others
 * with its error codes.
 */
final class Lifecycle {
  private enum Stage {
    NEW,
    RUNNING,
    SHUT_DOWN
  }

  private volatile Stage stage = Stage.NEW;
  private @Nullable MessageConsumer toEditor;

  boolean isShutDown() {
    return stage == Stage.SHUT_DOWN;
  }

  /** LSP4J passes the consumers of both directions through this. */
  MessageConsumer guard(MessageConsumer next) {
    if (!(next instanceof RemoteEndpoint)) {
      toEditor = next;
      return next;
    }
    return message -> {
      if (admits(message)) {
        next.consume(message);
      }
    };
  }

  /** LSP4J has every method of the protocol, and those that we do not serve throw. */
  static ResponseError errorFor(Throwable failure) {
    boolean isUnserved =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .anyMatch(
                cause ->
                    cause instanceof UnsupportedOperationException
                        && cause.getStackTrace().length > 0
                        && cause
                            .getStackTrace()[0]
                            .getClassName()
                            .startsWith("org.eclipse.lsp4j.services."));
    return isUnserved
        ? new ResponseError(
            ResponseErrorCode.MethodNotFound, "this server does not offer that", null)
        : RemoteEndpoint.DEFAULT_EXCEPTION_HANDLER.apply(failure);
  }

  private boolean admits(Message message) {
    if (message instanceof NotificationMessage notification) {
      return stage == Stage.RUNNING || notification.getMethod().equals("exit");
    }
    if (!(message instanceof RequestMessage request)) {
      return true;
    }
    Optional<ResponseError> refusal = refusalOf(request);
    if (refusal.isPresent()) {
      ResponseMessage response = new ResponseMessage();
      response.setRawId(request.getRawId());
      response.setError(refusal.get());
      Objects.requireNonNull(toEditor).consume(response);
    } else {
      stage = request.getMethod().equals("shutdown") ? Stage.SHUT_DOWN : Stage.RUNNING;
    }
    return refusal.isEmpty();
  }

  private Optional<ResponseError> refusalOf(RequestMessage request) {
    String method = request.getMethod();
    boolean initializes = method.equals("initialize");
    if (stage == Stage.NEW && !initializes) {
      return error(ResponseErrorCode.ServerNotInitialized, "send `initialize` first");
    }
    if (stage == Stage.SHUT_DOWN || (stage == Stage.RUNNING && initializes)) {
      return error(
          ResponseErrorCode.InvalidRequest,
          stage == Stage.SHUT_DOWN
              ? "the server has been shut down"
              : "the server is initialized already");
    }
    if (method.startsWith("$/")) {
      return error(ResponseErrorCode.MethodNotFound, "this server does not offer that");
    }
    boolean lacksParameters =
        request.getParams() == null
            && !method.equals("shutdown")
            && ServiceEndpoints.getSupportedMethods(Server.class).containsKey(method);
    return lacksParameters
        ? error(ResponseErrorCode.InvalidParams, "this request needs parameters")
        : Optional.empty();
  }

  private static Optional<ResponseError> error(ResponseErrorCode code, String message) {
    return Optional.of(new ResponseError(code, message, null));
  }
}
