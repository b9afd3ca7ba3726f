package isochron.app.editor.text;

import isochron.api.Status;
import isochron.api.TextLanguage.Interpretation;
import isochron.api.TextLanguage.Remark;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.TextEditing;
import isochron.app.editor.model.TextEditing.Found;
import isochron.app.editor.model.TextEditing.Reading;
import isochron.app.editor.theme.Controls;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** Beside the text: what the module says of its sound, the sound that was found, and how the text was read. */
final class ReadingView extends VBox {
    private final TextEditing editing;
    private final Consumer<CodeField.Mark> goTo;
    private final VBox notices = new VBox();
    private final VBox reading = new VBox();
    private List<Object> noticesKey = List.of();

    ReadingView(TextEditing editing, Consumer<CodeField.Mark> goTo) {
        this.editing = editing;
        this.goTo = goTo;
        getStyleClass().add("text-side");
        notices.managedProperty().bind(Bindings.isNotEmpty(notices.getChildren()));
        getChildren().addAll(notices, reading);
    }

    /** A button for each reading that was not taken. */
    static Stream<Button> alternatives(TextEditing editing, Reading read) {
        return read.alternatives().stream()
                .map(other -> CodeText.button(other.label(), () -> editing.adopt(other.text())));
    }

    static FlowPane buttons(Stream<Button> buttons) {
        return new FlowPane(Grid.STEP, Grid.STEP, buttons.toArray(Button[]::new));
    }

    void show(Reading read) {
        boolean isStale = read.error().isPresent();
        reading.getChildren().setAll(Controls.label(isStale ? "WHAT STILL PLAYS" : "HOW IT WAS READ", "section-title"));
        Interpretation interpretation = read.interpretation().orElse(null);
        if (interpretation == null) {
            reading.getChildren().add(CodeText.message("Nothing, until the text is corrected."));
            return;
        }
        String plain = interpretation.plain().strip();
        Node system = CodeText.highlighted(plain, editing.highlight(plain));
        reading.getChildren().add(system);
        if (isStale) {
            system.getStyleClass().add("stale");
            return;
        }
        for (Remark remark : interpretation.remarks()) {
            Node note = CodeText.message(remark.text(), "text-place");
            note.setOnMouseClicked(event -> goTo.accept(new CodeField.Mark(remark.line(), remark.column(), false)));
            reading.getChildren().add(note);
        }
        Stream<Button> rewrite = plain.equals(editing.text().strip())
                ? Stream.empty()
                : Stream.of(Controls.button("Edit in this form", () -> editing.replace(interpretation.plain())));
        reading.getChildren().add(buttons(Stream.concat(alternatives(editing, read), rewrite)));
    }

    /** Shows what the running module says, or in its place the search for a sound. It is cheap while nothing changes. */
    void showStatus(Status status) {
        List<Object> key = List.of(status, editing.isSearching(), editing.found());
        if (key.equals(noticesKey)) {
            return;
        }
        noticesKey = key;
        notices.getChildren().clear();
        if (editing.isSearching()) {
            notices.getChildren()
                    .add(notice(
                            "offer",
                            "Searching the knobs and the start for a sound…",
                            Controls.button("Stop", editing::dismiss)));
        } else if (editing.found().isPresent()) {
            notices.getChildren().add(offer(editing.found().get()));
        } else if (!status.text().isBlank()) {
            notices.getChildren().add(notice(status.isProblem() ? "problem" : "status", status.text()));
        }
    }

    private Node offer(Found found) {
        if (found.proposal().isEmpty()) {
            return notice("offer", found.summary(), Controls.button("OK", editing::dismiss));
        }
        return notice(
                "offer",
                ModuleMessage.sentence(found.summary()) + "\nTaking it " + String.join(", ", found.changes()) + ".",
                Controls.button("Take this sound", editing::accept, "accent"),
                Controls.button("Leave it", editing::dismiss));
    }

    private static Node notice(String styleClass, String text, Button... buttons) {
        VBox notice =
                CardNodes.styled(new VBox(CodeText.message(ModuleMessage.sentence(text))), "text-notice", styleClass);
        if (buttons.length > 0) {
            notice.getChildren().add(buttons(Stream.of(buttons)));
        }
        return notice;
    }
}
