package isochron.app.tutorial;

import static isochron.app.tutorial.TutorialRobot.boundsOf;
import static isochron.app.tutorial.TutorialRobot.centreOf;
import static isochron.app.tutorial.TutorialRobot.find;
import static isochron.app.tutorial.TutorialRobot.look;
import static isochron.app.tutorial.TutorialRobot.until;
import static isochron.app.tutorial.TutorialRobot.xdotool;

import isochron.app.editor.session.Session;
import isochron.engine.patch.Patch;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;

/** The steps that the tutorial is made of. Each is checked against the patch, and photographed. */
final class FirstRun {
    private static final int SPOTS_ACROSS = 12;

    private final Session session;
    private final Path pictures;
    private final Node canvas = find("Patch canvas");
    private int steps;

    FirstRun(Session session, Path pictures) {
        this.session = session;
        this.pictures = pictures;
    }

    void startEmpty() {
        xdotool("key ctrl+n");
        until("the canvas is empty", () -> session.editor().patch().modules().isEmpty());
        photograph("new");
    }

    /** Adds a module with a double click, and gives its id. */
    String add(String name) {
        TutorialRobot.click(emptySpot(), 2);
        return search(name);
    }

    /** Adds a module by dropping a cable on the background, and gives its id. */
    String add(String name, String from, String output) {
        TutorialRobot.drag(socket(from, output), emptySpot());
        return search(name);
    }

    void modulate(String from, String output, String to, String knob) {
        int before = patch().cables().size();
        TutorialRobot.drag(socket(from, output), knob(to, knob));
        until(knob + " has a cable", () -> session.editor().patch().cables().size() > before);
        photograph("cable to " + knob);
    }

    void set(String id, String knob, String value) {
        Patch before = patch();
        TutorialRobot.click(knob(id, knob), 2);
        TutorialRobot.type(value + "\n");
        until(knob + " is set", () -> !session.editor().patch().equals(before));
        photograph(knob);
    }

    void paste(String text) {
        look(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
        xdotool("key ctrl+v");
        find("Text panel");
    }

    void discard() {
        xdotool("key ctrl+n");
        until("it asks", () -> discardButton().isPresent());
        TutorialRobot.click(centreOf(look(() -> discardButton().orElseThrow())), 1);
    }

    /** Replaces the text of the selected module. */
    void write(String field, String text) {
        xdotool("key ctrl+e");
        find(field);
        xdotool("key ctrl+a");
        TutorialRobot.type(text);
        until("the text is taken", () -> session.editor().patch().toString().contains(text));
        photograph("typed");
        TutorialRobot.click(centreOf(find("Close the text")), 1);
        tidy();
    }

    void select(String id) {
        TutorialRobot.click(title(id), 1);
    }

    void rename(String id, String name) {
        TutorialRobot.click(title(id), 2);
        TutorialRobot.type(name + "\n");
        until("it is renamed", () -> session.editor().title(id).equals(name));
    }

    /** Holds keys, and photographs the window while they sound. */
    void play(String keys, String picture) {
        TutorialRobot.moveTo(Point2D.ZERO);
        xdotool("sleep 5 keydown " + keys); // The parameter map fills in meanwhile.
        until("it sounds", () -> session.player().meters().leftPeak() > 0.01);
        // Dropouts so far come from taking pictures and from whatever else the machine does.
        until("the count of dropouts starts anew", () -> {
            session.player().meters().reset();
            return canvas.getScene().getRoot().lookupAll(".button").stream()
                    .anyMatch(node -> node instanceof Button button && "0 dropouts".equals(button.getText()));
        });
        TutorialRobot.photograph(pictures.resolve(picture + ".png"));
        xdotool("keyup " + keys);
    }

    /** Saves through the system's dialog, and opens the file again from the browser. */
    void saveAndReopen(String name) {
        Patch built = patch();
        xdotool("key ctrl+s search --sync --onlyvisible --name ^Save windowactivate --sync");
        xdotool("key ctrl+a");
        TutorialRobot.type(name);
        photograph("save");
        xdotool("key Return");
        until("it is saved", () -> !session.document().isModified());
        startEmpty();
        TutorialRobot.click(centreOf(find("Patches")), 1);
        TutorialRobot.click(centreOf(find(name)), 1);
        until("it is open again", () -> session.editor().patch().equals(built));
        photograph("reopened");
    }

    /** Opens a library patch, and gives its panel the window. */
    void openPanel(String name) {
        Platform.runLater(() -> session.document().openLibrary(name));
        until("it is open", () -> name.equals(session.document().libraryName()));
        xdotool("key F2");
    }

    void openText() {
        xdotool("key ctrl+e Escape ctrl+9");
    }

    void tidy() {
        xdotool("key ctrl+t ctrl+9");
    }

    private String search(String name) {
        int before = patch().modules().size();
        find("Search for a module");
        TutorialRobot.type(name);
        photograph("search");
        xdotool("key Return");
        until(name + " is added", () -> session.editor().patch().modules().size() > before);
        tidy();
        photograph(name);
        return patch().modules().get(before).id();
    }

    private Optional<Node> discardButton() {
        return canvas.getScene().getRoot().lookupAll(".button").stream()
                .filter(node ->
                        node instanceof Button button && button.getText().equals("Don't save"))
                .findFirst();
    }

    private Patch patch() {
        return look(session.editor()::patch);
    }

    private Node card(String id) {
        return look(() -> canvas.lookup("#" + id));
    }

    private Point2D title(String id) {
        Bounds card = boundsOf(card(id));
        return new Point2D(card.getCenterX(), card.getMinY() + card.getWidth() / 10);
    }

    private Point2D socket(String id, String output) {
        return part(id, text -> text.endsWith("output " + output));
    }

    private Point2D knob(String id, String name) {
        return part(id, text -> text.contains(" " + name + ","));
    }

    private Point2D part(String id, Predicate<String> name) {
        Node card = card(id);
        return centreOf(look(() -> TutorialRobot.named(card, name).findFirst().orElseThrow()));
    }

    /** The point, well inside the canvas, that is farthest from any card. */
    private Point2D emptySpot() {
        Bounds view = boundsOf(canvas);
        List<Bounds> cards = patch().modules().stream()
                .map(module -> boundsOf(card(module.id())))
                .toList();
        return IntStream.range(0, SPOTS_ACROSS * SPOTS_ACROSS)
                .mapToObj(i -> new Point2D(
                        view.getMinX() + view.getWidth() * (i % SPOTS_ACROSS + 1) / (SPOTS_ACROSS + 1),
                        view.getMinY() + view.getHeight() * (i / SPOTS_ACROSS + 1) / (SPOTS_ACROSS + 4)))
                .max(Comparator.comparingDouble(spot -> cards.stream()
                        .mapToDouble(card -> gap(spot, card))
                        .min()
                        .orElse(0)))
                .orElseThrow();
    }

    private static double gap(Point2D spot, Bounds card) {
        return Math.max(
                Math.abs(spot.getX() - card.getCenterX()) - card.getWidth() / 2,
                Math.abs(spot.getY() - card.getCenterY()) - card.getHeight() / 2);
    }

    private void photograph(String step) {
        TutorialRobot.photograph(
                pictures.resolve(String.format(Locale.ROOT, "step-%02d-%s.png", ++steps, step.replace(' ', '-'))));
    }
}
