package forest.io;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts a failed file operation in an author's words. */
public final class IoErrors {
  private IoErrors() {}

  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    if (failure instanceof DirectoryNotEmptyException) {
      return "a folder is in the way";
    }
    String reason =
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
    return reason == null ? "input or output failed" : reason;
  }

  public static DiagnosticException cannotWrite(Path path, IOException failure) {
    return new DiagnosticException(
        Problem.CANNOT_WRITE
            .at((Span) null, "cannot write " + path + ": " + reason(failure))
            .hint("check the permissions and the free space there, then run the command again"));
  }
}
