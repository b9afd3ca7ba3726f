package isochron.app.tutorial;

import isochron.app.editor.session.Session;
import isochron.app.editor.window.EditorApp;
import isochron.app.jvm.LiveTuning;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The steps of docs/tutorial.md, in the real editor. docs/screenshots.sh runs it, with a folder for pictures. */
final class TutorialSteps {
    private static final String VAN_DER_POL = "\\ddot{x} - \\mu (1 - x^2) \\dot{x} + x = 0";

    private static final String REED = """
            param blow = 2 in 0.1..6
            x' = v
            v' = blow*(v - v^3/3) - x
            start x = 1
            out v""";

    private final FirstRun user;

    private TutorialSteps(FirstRun user) {
        this.user = user;
    }

    public static void main(String[] args) throws IOException {
        LiveTuning.apply();
        EditorApp.open(
                Plugins.load(List.of()), null, session -> new Thread(() -> run(session, Path.of(args[0]))).start());
    }

    private static void run(Session session, Path pictures) {
        try {
            TutorialSteps steps = new TutorialSteps(new FirstRun(session, pictures));
            steps.welcome();
            steps.pastedEquation();
            steps.fmVoice();
            steps.supersaw();
            steps.equation();
            steps.panel();
            TutorialRobot.xdotool("key ctrl+q");
        } catch (RuntimeException | AssertionError failure) {
            TutorialRobot.photograph(pictures.resolve("failure.png"));
            System.getLogger(TutorialSteps.class.getName()).log(System.Logger.Level.ERROR, "A step failed", failure);
            System.exit(1);
        }
    }

    private void welcome() {
        user.select("osc");
        user.play("a d g", "editor");
    }

    private void pastedEquation() {
        user.paste(VAN_DER_POL);
        user.play("a d g", "pasted");
        user.discard();
    }

    private void fmVoice() {
        user.startEmpty();
        String keys = user.add("keys");
        String modulator = user.add("van der pol", keys, "pitch");
        user.rename(modulator, "Modulator");
        String carrier = user.add("van der pol", keys, "pitch");
        user.rename(carrier, "Carrier");
        user.modulate(modulator, "ac", carrier, "freq");
        user.set(modulator, "ratio", "2");
        String envelope = shape(keys, carrier, "out");
        user.modulate(envelope, "out", modulator, "mu");
        finish(carrier, "fm-voice");
    }

    private void supersaw() {
        user.startEmpty();
        String keys = user.add("keys");
        String saw = user.add("brusselator supersaw", keys, "pitch");
        String filter = user.add("filter", saw, "out");
        String envelope = shape(keys, filter, "low");
        user.modulate(envelope, "out", filter, "cutoff");
        user.set(filter, "cutoff", "2.4k");
        finish(saw, "supersaw");
    }

    private void equation() {
        user.startEmpty();
        String keys = user.add("keys");
        String equation = user.add("equation", keys, "pitch");
        user.write("Equation system", REED);
        String envelope = shape(keys, equation, "out");
        user.modulate(envelope, "out", equation, "blow");
        user.tidy();
        user.saveAndReopen("equation");
        user.select(equation);
        user.openText();
        user.play("a", "equation");
    }

    private void panel() {
        user.openPanel("selkov-sequence");
        user.play("a", "panel");
    }

    /** Gives a sound an amplifier, an envelope and an output, and gives the envelope's id. */
    private String shape(String keys, String source, String output) {
        String amplifier = user.add("amplifier", source, output);
        String envelope = user.add("envelope", keys, "gate");
        user.modulate(envelope, "out", amplifier, "level");
        user.set(user.add("output", amplifier, "out"), "volume", "0.3");
        return envelope;
    }

    private void finish(String shownModule, String name) {
        user.tidy();
        user.saveAndReopen(name);
        user.select(shownModule);
        user.play("a", name);
    }
}
