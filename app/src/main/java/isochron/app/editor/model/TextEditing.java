package isochron.app.editor.model;

import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.TextLanguage;
import isochron.api.TextLanguage.Alternative;
import isochron.api.TextLanguage.Interpretation;
import isochron.api.TextLanguage.Proposal;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The writing of one text setting of one module: what is wrong with the text, how it was read, and the search for a sound. */
public final class TextEditing {
    /**
     * What the module makes of a text.
     *
     * @param interpretation of the text, or while that has an error, of the one that still plays
     */
    public record Reading(
            Optional<SettingException> error,
            Optional<Interpretation> interpretation,
            List<Alternative> alternatives) {}

    /**
     * The outcome of a search for a sound.
     *
     * @param changes what taking the proposal would change, with code between backticks
     */
    public record Found(String summary, List<String> changes, Optional<Proposal> proposal) {}

    private final PatchEditor editor;
    private final String id;
    private final String path;
    private final Setting.Text setting;
    private final Runnable onProgress;
    private final BackgroundTask adoption;
    private final BackgroundTask search;
    private @Nullable Found found;

    /** {@code onProgress} runs when work in the background has begun or ended. */
    public TextEditing(
            PatchEditor editor, String id, Setting.Text setting, Executor editorThread, Runnable onProgress) {
        this.editor = editor;
        this.id = id;
        this.setting = setting;
        this.onProgress = onProgress;
        path = editor.path(id);
        adoption = new BackgroundTask("isochron-read-text", editorThread);
        search = new BackgroundTask("isochron-find-sound", editorThread);
    }

    public String id() {
        return id;
    }

    public String path() {
        return path;
    }

    public Setting.Text setting() {
        return setting;
    }

    /** Whether the module is still on the level that is shown, and still has the setting. */
    public boolean isShown() {
        return editor.path(id).equals(path)
                && editor.spec(id).stream()
                        .flatMap(spec -> spec.settings().stream())
                        .anyMatch(other -> other.name().equals(setting.name()));
    }

    public Optional<TextLanguage> language() {
        return editor.spec(id).flatMap(spec -> spec.language(setting.name()));
    }

    public String text() {
        return editor.drafts().text(id, setting);
    }

    /** Whether the text is not the one that the patch has. */
    public boolean isDraft() {
        return editor.drafts().has(id, setting);
    }

    public Reading read() {
        String text = text();
        Optional<SettingException> error = editor.settings().check(id, setting, text);
        String playing =
                error.isEmpty() ? text : String.valueOf(editor.settings().stored(id, setting));
        return new Reading(
                error,
                ask(language -> language.interpret(playing)),
                ask(language -> language.alternatives(text)).orElse(List.of()));
    }

    public List<TextLanguage.Span> highlight(String text) {
        return ask(language -> language.highlight(text)).orElse(List.of());
    }

    /** Keeps a text that is still being typed. */
    public void hold(String text) {
        cancel();
        editor.drafts().hold(id, setting, text);
    }

    /** Tries the text that is held. */
    public void commit() {
        adoption.cancel();
        if (isShown() && isDraft()) {
            editor.drafts().type(id, setting, text());
        }
    }

    /** Takes a whole new text, to which the language may add what it leaves open, such as a start. */
    public void adopt(String text) {
        hold(text);
        language()
                .ifPresentOrElse(
                        language -> adoption.start(() -> language.adopt(text), this::apply, failure -> commit()),
                        this::commit);
        onProgress.run();
    }

    /** Takes a whole new text as it is. */
    public void replace(String text) {
        cancel();
        editor.drafts().replace(id, setting, text);
    }

    public boolean isAdopting() {
        return adoption.isRunning();
    }

    public void findSound() {
        commit();
        found = null;
        PatchModule module = editor.shown().module(id).orElseThrow();
        language()
                .ifPresent(language -> search.start(
                        () -> language.findSound(module.settings(), module.inputs()),
                        proposal -> offer(proposal.map(setup -> describe(module, setup))
                                .orElse(nothing(
                                        "No sound was found, at any of the knob values and starts that were tried."))),
                        failure -> offer(nothing("The search failed: " + ModuleGuard.describe(failure)))));
        onProgress.run();
    }

    public boolean isSearching() {
        return search.isRunning();
    }

    public Optional<Found> found() {
        return Optional.ofNullable(found);
    }

    /** Takes the proposal that was found, as one step to undo. */
    public void accept() {
        Optional<Proposal> proposal = found().flatMap(Found::proposal);
        found = null;
        proposal.ifPresent(this::apply);
        onProgress.run();
    }

    /** Ends the search for a sound, or declines what it found. */
    public void dismiss() {
        search.cancel();
        found = null;
        onProgress.run();
    }

    /** Ends all work in the background, and drops what was found. */
    public void cancel() {
        adoption.cancel();
        search.cancel();
        found = null;
    }

    private void apply(Proposal proposal) {
        if (isShown()) {
            editor.drafts().apply(id, setting, proposal);
        }
    }

    private void offer(Found outcome) {
        found = outcome;
        onProgress.run();
    }

    private static Found nothing(String reason) {
        return new Found(reason, List.of(), Optional.empty());
    }

    private Found describe(PatchModule module, Proposal proposal) {
        List<String> changes = new ArrayList<>();
        new TreeMap<>(proposal.knobs()).forEach((name, value) -> {
            if (!value.equals(editor.cables()
                    .input(new PortRef(id, name))
                    .map(module::knob)
                    .orElse(null))) {
                changes.add("turns `" + name + "` to " + Numbers.format(value, ""));
            }
        });
        Set<String> lines = text().lines().map(String::strip).collect(Collectors.toSet());
        proposal.settings().stored().forEach((name, value) -> {
            if (name.equals(setting.name())) {
                String.valueOf(value)
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty() && !lines.contains(line))
                        .forEach(line -> changes.add("writes `" + line + "`"));
            } else if (!value.equals(module.settings().stored().get(name))) {
                changes.add("sets " + name + " to " + value);
            }
        });
        return new Found(
                proposal.status().text(), changes, changes.isEmpty() ? Optional.empty() : Optional.of(proposal));
    }

    /** Empty if the setting has no language, or the language refuses the text. Any other failure is reported. */
    private <T> Optional<T> ask(Function<TextLanguage, T> question) {
        List<T> answer = new ArrayList<>();
        Throwable failure = ModuleGuard.run(() -> language().map(question).ifPresent(answer::add));
        if (failure != null && !(failure instanceof SettingException)) {
            editor.say(editor.title(id) + " failed to explain its text: " + ModuleGuard.describe(failure));
        }
        return answer.stream().findFirst();
    }
}
