package isochron.app.daw;

import isochron.app.cli.SynthProblems;
import isochron.app.daw.MessageChannel.Message;
import isochron.app.editor.session.HostedInstance;
import isochron.app.jvm.VectorSupport;
import isochron.app.library.Library;
import isochron.engine.audio.DawPlayer;
import isochron.engine.audio.Player;
import isochron.engine.bridge.BlockChannel;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.file.PatchDocument;
import isochron.engine.file.PatchFile;
import isochron.engine.guard.Uncaught;
import isochron.engine.io.BadInputException;
import isochron.engine.io.SafeText;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One instance of the instrument in a DAW: its player, and the patch that the DAW stores for it. Threads: any. */
final class DawInstance implements HostedInstance {
    private static final String FIRST_PATCH = "welcome";
    private static final long REPORT_EVERY_NANOS = 250_000_000;

    /** A drag sends the whole patch no more often than this. */
    private static final long EDITS_EVERY_MILLIS = 20;

    private final MessageChannel messages;
    private final Plugins plugins;
    private final StoredPatch stored = new StoredPatch();
    private final DawPlayer daw;
    private final Thread reporter = new Thread(Uncaught.reporting(this::keepReporting), "isochron-daw-reports");
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile Consumer<Patch> onRestored = patch -> {};
    private volatile String restoreProblem = "";
    private volatile String editorProblem = "";
    private boolean hasPatch;

    DawInstance(MessageChannel messages, BlockChannel blocks, int sampleRate, Plugins plugins) {
        this.messages = messages;
        this.plugins = plugins;
        daw = new DawPlayer(blocks, sampleRate, () -> Circuit.of(stored.patch(), plugins.catalog()));
        reporter.setDaemon(true);
    }

    @Override
    public Player player() {
        return daw.player();
    }

    @Override
    public Plugins plugins() {
        return plugins;
    }

    @Override
    public Patch patch() {
        var unused = takeControllerMoves();
        return stored.patch();
    }

    @Override
    public void edited(Patch patch) {
        if (stored.edit(patch)) {
            restoreProblem = "";
            LockSupport.unpark(reporter);
        }
    }

    @Override
    public Map<PortRef, Double> takeControllerMoves() {
        Map<PortRef, Double> moves = player().takeControllerMoves();
        stored.follow(moves);
        return moves;
    }

    @Override
    public void onRestored(Consumer<Patch> listener) {
        onRestored = listener;
    }

    @Override
    public CompletableFuture<Void> closed() {
        return closed.copy();
    }

    @Override
    public void report(String sentence) {
        editorProblem = sentence;
        LockSupport.unpark(reporter);
    }

    /**
     * Follows the instrument's messages until it has gone.
     *
     * @param openEditor called on a thread of its own each time that the view's button is pressed
     */
    void serve(Consumer<DawInstance> openEditor) {
        try {
            while (true) {
                Message message = messages.receive();
                switch (message.name()) {
                    case "patch" -> {
                        List<String> fields = message.fields(2);
                        restore(fields.get(0), fields.get(1));
                    }
                    case "editor" -> {
                        report("");
                        DawEngine.start("isochron-daw-editor", () -> openEditor.accept(this));
                    }
                    default -> throw new IllegalStateException("The instrument sent \"" + message.name() + "\"");
                }
            }
        } catch (IOException removed) {
            // That is how an instance ends.
        } finally {
            closed.complete(null);
            daw.close();
        }
    }

    private void restore(String serial, String text) {
        Catalog catalog = plugins.catalog();
        Patch patch = Patch.EMPTY;
        restoreProblem = "";
        try {
            PatchDocument document =
                    text.isEmpty() ? Library.read(FIRST_PATCH) : PatchFile.parse(text, "the stored patch");
            patch = document.resolved(catalog).patch();
        } catch (BadInputException unreadable) {
            restoreProblem = "No sound: " + unreadable.getMessage();
        }
        Circuit circuit = Circuit.of(patch, catalog);
        CompletableFuture<Void> loading = reportFailure(hasPatch ? daw.restore(circuit) : player().load(circuit));
        if (!hasPatch) {
            // The instrument asks for no block until it has news of its first patch, so no note is lost on an empty
            // synth.
            loading.join();
        }
        stored.restore(serial, circuit, !text.isEmpty());
        if (!hasPatch) {
            hasPatch = true;
            reporter.start();
        }
        LockSupport.unpark(reporter);
        onRestored.accept(patch);
    }

    private CompletableFuture<Void> reportFailure(CompletableFuture<Void> loading) {
        return loading.exceptionally(failure -> {
            Throwable cause = failure.getCause() != null ? failure.getCause() : failure;
            restoreProblem = "The patch cannot be played: " + cause.getMessage();
            return null;
        });
    }

    @SuppressWarnings("ReferenceEquality") // Reloading a plugin makes a new catalog.
    private void keepReporting() {
        Catalog catalog = player().synth().circuit().catalog();
        List<String> reported = List.of();
        try {
            while (!closed.isDone()) {
                if (catalog != plugins.catalog()) {
                    catalog = plugins.catalog();
                    var unused = reportFailure(player().load(Circuit.of(stored.patch(), catalog)));
                }
                Optional<StoredPatch.News> news = stored.takeNews(catalog);
                if (news.isPresent()) {
                    send(news.get());
                }
                List<String> status = status();
                if (!status.equals(reported)) {
                    reported = status;
                    messages.send("status", status.toArray(String[]::new));
                }
                if (news.isPresent()) {
                    Thread.sleep(EDITS_EVERY_MILLIS);
                }
                LockSupport.parkNanos(REPORT_EVERY_NANOS);
            }
        } catch (IOException | InterruptedException removed) {
            // The thread that serves the instance closes it.
        }
    }

    private void send(StoredPatch.News news) throws IOException {
        messages.send("patch", news.serial(), Integer.toString(news.turned()), news.positions(), news.text());
        if (news.isEdit()) {
            messages.send("edited");
        }
    }

    /** The patch's name, its controls' names, and the first of its problems. */
    private List<String> status() {
        Patch patch = stored.patch();
        List<String> problems = new ArrayList<>(List.of(restoreProblem, editorProblem));
        problems.addAll(player().status().problems());
        player().synth().circuit().problems().stream()
                .filter(Problem::isError)
                .limit(1)
                .forEach(problem -> problems.add(problem.toString()));
        problems.addAll(SynthProblems.of(player().synth()));
        daw.bounceProblems(SynthProblems::of).forEach(problem -> problems.add("In the bounce, " + problem));
        VectorSupport.problem().ifPresent(problems::add);
        return List.of(
                SafeText.line(patch.about().name()),
                patch.panel().stream()
                        .map(PanelControl::name)
                        .map(SafeText::line)
                        .collect(Collectors.joining("\t")),
                SafeText.line(problems.stream()
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse("")));
    }
}
