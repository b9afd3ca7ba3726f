package isochron.app.editor.text;

import isochron.api.TextLanguage;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.model.Backticks;
import isochron.app.editor.theme.Controls;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.Button;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;

/** Code, and sentences with code in them, as nodes that only show it. */
final class CodeText {
    private CodeText() {}

    /** A message, with what it has between backticks in the fixed-width font. */
    static TextFlow message(String text, String... styleClasses) {
        TextFlow flow = CardNodes.styled(CardNodes.styled(new TextFlow(), "prose-flow"), styleClasses);
        List<String> parts = Backticks.split(text);
        for (int i = 0; i < parts.size(); i++) {
            flow.getChildren().add(CardNodes.styled(new Text(parts.get(i)), i % 2 == 0 ? "prose" : "code"));
        }
        flow.setAccessibleText(Backticks.quoted(text));
        return flow;
    }

    static TextFlow highlighted(String code, List<TextLanguage.Span> spans) {
        TextFlow flow = CardNodes.styled(new TextFlow(), "prose-flow");
        int done = 0;
        for (TextLanguage.Span span : spans) {
            if (span.start() >= done && span.end() > span.start() && span.end() <= code.length()) {
                flow.getChildren().add(CardNodes.styled(new Text(code.substring(done, span.start())), "code"));
                flow.getChildren()
                        .add(CardNodes.styled(
                                new Text(code.substring(span.start(), span.end())), "code", styleClass(span)));
                done = span.end();
            }
        }
        flow.getChildren().add(CardNodes.styled(new Text(code.substring(done)), "code"));
        flow.setAccessibleText(code);
        return flow;
    }

    /** A button whose label may have code in it. */
    static Button button(String label, Runnable action) {
        Button button = Controls.button(Backticks.quoted(label), action);
        button.setMinWidth(0);
        return button;
    }

    static String styleClass(TextLanguage.Span span) {
        return "code-" + span.style().name().toLowerCase(Locale.ROOT);
    }
}
