package isochron.app.editor.model;

import isochron.api.SettingException;
import isochron.api.Status;
import isochron.engine.circuit.Problem;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Something that a card says of its module, in plain words. */
public record ModuleMessage(String text, Level level) {
    /** From the least serious. */
    public enum Level {
        NOTE,
        WARNING,
        ERROR
    }

    private static final ModuleMessage DRAFT =
            new ModuleMessage("The typed text is not valid yet, so the old one still plays.", Level.WARNING);

    private static final ModuleMessage DRONE =
            new ModuleMessage("No envelope ends its notes, so it sounds all the time.", Level.WARNING);

    public ModuleMessage {
        text = Backticks.quoted(text);
    }

    /** What is wrong with each module that is shown, the worst first. A subpatch speaks for those inside it. */
    public static Map<String, List<ModuleMessage>> byModule(PatchEditor editor) {
        Map<String, List<ModuleMessage>> messages = new HashMap<>();
        String scope = editor.path("");
        for (Problem problem : editor.circuit().problems()) {
            String path = problem.place().module();
            if (problem.place() instanceof Problem.AtCable at && at.scope().equals(scope)) {
                path = scope + presentEnd(editor, at);
            }
            if (path.startsWith(scope)) {
                String[] ids = path.substring(scope.length()).split(Subpatch.SEPARATOR, 2);
                String text = ids.length > 1
                        ? "Inside, at " + ids[1] + ": " + problem.message()
                        : sentence(problem.message());
                messages.computeIfAbsent(ids[0], id -> new ArrayList<>())
                        .add(new ModuleMessage(text, problem.isError() ? Level.ERROR : Level.WARNING));
            }
        }
        for (PatchModule module : editor.shown().modules()) {
            if (editor.drafts().has(module.id())) {
                messages.computeIfAbsent(module.id(), id -> new ArrayList<>()).add(DRAFT);
            }
        }
        editor.voices().drones().stream()
                .map(editor.voices()::cardOf)
                .distinct()
                .forEach(id ->
                        messages.computeIfAbsent(id, key -> new ArrayList<>()).add(DRONE));
        messages.values()
                .forEach(list ->
                        list.sort(Comparator.comparing(ModuleMessage::level).reversed()));
        return messages;
    }

    /** Whether this only says that there is a draft. */
    public boolean isDraft() {
        return equals(DRAFT);
    }

    /** What a running module has to say, if anything. */
    public static Optional<ModuleMessage> of(Status status) {
        return status.text().isBlank()
                ? Optional.empty()
                : Optional.of(new ModuleMessage(status.text(), status.isProblem() ? Level.ERROR : Level.NOTE));
    }

    /** An error in a text, after its place. */
    public static String describe(SettingException error) {
        if (error.line() == 0) {
            return sentence(error.reason());
        }
        return "Line " + error.line() + (error.column() > 0 ? ", column " + error.column() : "") + ": "
                + error.reason();
    }

    /** A message as the start of a sentence. One that starts with a module's type keeps its spelling. */
    public static String sentence(String message) {
        boolean startsWithWord = message.matches("(?s)[a-z]+ .*");
        return startsWithWord ? Character.toUpperCase(message.charAt(0)) + message.substring(1) : message;
    }

    /** A cable to a module that is not there is told of at its other end. */
    private static String presentEnd(PatchEditor editor, Problem.AtCable at) {
        String own = (at.isSource() ? at.cable().from() : at.cable().to()).module();
        return editor.shown().module(own).isPresent()
                ? own
                : (at.isSource() ? at.cable().to() : at.cable().from()).module();
    }
}
