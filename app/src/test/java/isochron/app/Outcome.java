package isochron.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command printed, and its exit status. */
record Outcome(int status, String out, String err) {
    static Outcome of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Outcome(status, out.toString(), err.toString());
    }

    Outcome succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    void failed(int expectedStatus, String... said) {
        assertThat(err).containsPattern("(?m)^error: ").contains(said).doesNotContain("\tat ", "Exception");
        assertThat(status).as(err).isEqualTo(expectedStatus);
    }
}
