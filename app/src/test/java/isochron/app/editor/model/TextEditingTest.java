package isochron.app.editor.model;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Status;
import isochron.api.TextLanguage;
import isochron.engine.catalog.Catalog;
import isochron.engine.io.UserFolders;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.testing.Await;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** With a language of a plugin's own, which sees only the module API. */
class TextEditingTest {
    private static final Setting.Text WORD = Setting.text("word", "la");
    private static final Input VOWEL = Input.knob("vowel", 0, 1);

    private final CountDownLatch mayAnswer = new CountDownLatch(1);
    private final CountDownLatch interrupted = new CountDownLatch(1);
    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private final PatchEditor editor =
            new PatchEditor(Catalog.builtIn().with(new Singer()), UserFolders.under(Path.of("target", "no-home")));
    private final TextEditing editing;

    TextEditingTest() {
        editor.open(Patch.EMPTY.add("singer", "acme.singer"));
        editing = new TextEditing(editor, "singer", WORD, events::add, () -> {});
    }

    @Test
    void whileATextHasAnErrorTheReadingIsOfWhatPlays() {
        editing.hold("do!");
        editing.commit();

        TextEditing.Reading reading = editing.read();
        assertThat(reading.error().orElseThrow().column()).isEqualTo(3);
        assertThat(reading.interpretation().orElseThrow().plain()).isEqualTo("LA");
    }

    @Test
    void aSoundThatIsFoundChangesNothingUntilItIsTakenAndIsThenOneStep() throws InterruptedException {
        Patch before = editor.patch();
        mayAnswer.countDown();
        editing.findSound();
        runEvent();

        assertThat(editing.found().orElseThrow().changes()).containsExactly("turns `vowel` to 0.5", "writes `lala`");
        assertThat(editor.patch()).isEqualTo(before);
        editing.accept();
        assertThat(editor.patch())
                .isEqualTo(before.configure("singer.word", "lala").set("singer.vowel", 0.5));
        assertThat(Editors.undoAll(editor)).isEqualTo(1);
    }

    @Test
    void typingInterruptsTheSearchAndItsAnswerIsDropped() throws InterruptedException {
        editing.findSound();
        editing.hold("mi");
        runEvent();

        assertThat(interrupted.getCount()).isZero();
        assertThat(editing.found()).isEmpty();
        assertThat(editing.text()).isEqualTo("mi");
    }

    @Test
    void aPasteThatIsStillBeingReadDoesNotOverwriteWhatIsTypedMeanwhile() throws InterruptedException {
        editing.adopt("re");
        editing.hold("rex");
        runEvent();
        assertThat(editing.text()).isEqualTo("rex");

        editing.adopt("re");
        runEvent();
        assertThat(editor.settings().stored("singer", WORD)).isEqualTo("re mi");
    }

    @Test
    void aLanguageThatFailsIsReportedAndTheTextStillPlays() {
        List<String> messages = Editors.messagesOf(editor);
        editing.replace("crash");

        assertThat(editing.read().interpretation()).isEmpty();
        assertThat(messages).singleElement().asString().contains("Singer", "no such word");
        assertThat(editor.settings().stored("singer", WORD)).isEqualTo("crash");
    }

    @Test
    void aSearchFindsAnExampleByItsNameAndTheListDoesNotShowIt() {
        List<Addable> all = editor.modules().addables();
        assertThat(Addable.matching("", all)).noneMatch(Addable::isExample);
        assertThat(Addable.matching("adler", all).get(0).module().type()).isEqualTo("nonlinear.adler");
        for (String[] query :
                new String[][] {{"lorenz", "Lorenz"}, {"lor", "Lorenz"}, {"rossler", "Rössler"}, {"chua", "Chua"}}) {
            PatchModule found = Addable.matching(query[0], all).get(0).module();
            assertThat(found.settings().stored().get("system")).asString().startsWith("# " + query[1]);
        }
    }

    private void runEvent() throws InterruptedException {
        events.poll(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS).run();
    }

    private final class Singer implements ModuleType, TextLanguage {
        @Override
        public ModuleSpec spec(Settings settings) {
            int mark = settings.get(WORD).indexOf('!');
            if (mark >= 0) {
                throw new SettingException(WORD.name(), 1, mark + 1, "`!` cannot be sung");
            }
            return ModuleSpec.named("acme.singer", "Singer")
                    .with(WORD, VOWEL, Output.OUT)
                    .withLanguage(WORD, this);
        }

        @Override
        public Processor create(Setup setup) {
            return Processor.perVoice(() -> block -> {});
        }

        @Override
        public Interpretation interpret(String text) {
            if (text.equals("crash")) {
                throw new AssertionError("no such word");
            }
            return new Interpretation(text.toUpperCase(Locale.ROOT), List.of());
        }

        @Override
        public Proposal adopt(String text) {
            return new Proposal(Settings.NONE.with(WORD.name(), text + " mi"), Map.of(), Status.NONE);
        }

        @Override
        public Optional<Proposal> findSound(Settings settings, Map<String, Double> knobs) {
            try {
                mayAnswer.await();
            } catch (InterruptedException stop) {
                interrupted.countDown();
            }
            return Optional.of(
                    new Proposal(Settings.NONE.with(WORD.name(), "lala"), Map.of("vowel", 0.5), Status.note("Sings")));
        }
    }
}
