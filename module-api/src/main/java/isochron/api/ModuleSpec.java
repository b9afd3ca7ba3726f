package isochron.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * All that Isochron knows of a module. Its card, its file form, its reference page and its checks come from here.
 *
 * <p>Immutable: the methods that describe it return a changed copy. Threads: any but the audio thread.
 */
public final class ModuleSpec {
    /** A signal's way round a bypassed module. Threads: any. */
    public record Bypass(Input from, Output to) {}

    /** An input that has no effect in a voice while that voice of a gain is zero or less. Threads: any. */
    public record Muting(Input input, Input gain) {}

    private final String type;
    private final String name;
    private final Traits traits;
    private final List<Input> inputs;
    private final List<Output> outputs;

    private ModuleSpec(String type, String name, Traits traits) {
        this.type = type;
        this.name = name;
        this.traits = traits;
        this.inputs = parts(Input.class);
        this.outputs = parts(Output.class);
    }

    /**
     * Starts a spec.
     *
     * @param type the name in patch files, of the form {@code maker.module-name}; it must never change
     * @param name the title of the card
     */
    public static ModuleSpec named(String type, String name) {
        return new ModuleSpec(NameRules.type(type), name, new Traits());
    }

    /** Sets the category. */
    public ModuleSpec in(Category category) {
        return changed(t -> t.category = category);
    }

    /** Sets the sentence that says what the module is and how it sounds. */
    public ModuleSpec describedAs(String summary) {
        return changed(t -> t.summary = summary);
    }

    /** Sets the mathematics that the inspector shows, as plain lines. */
    public ModuleSpec withEquations(String equations) {
        return changed(t -> t.equations = equations);
    }

    /** Credits the paper or book behind the module. */
    public ModuleSpec citing(String source) {
        return changed(t -> t.source = source);
    }

    /** Adds words by which a search finds the module. */
    public ModuleSpec tagged(String... tags) {
        return changed(t -> t.tags.addAll(List.of(tags)));
    }

    /** Adds ports, settings, displays and conversions, in the order in which the card shows them. */
    public ModuleSpec with(Part... parts) {
        return with(List.of(parts));
    }

    /** Adds ports, settings, displays and conversions, in the order in which the card shows them. */
    public ModuleSpec with(List<? extends Part> parts) {
        ModuleSpec spec = changed(t -> t.parts.addAll(parts));
        requireDistinct("input", spec.inputs.stream().map(Input::name).toList());
        requireDistinct("output", spec.outputs.stream().map(Output::name).toList());
        requireDistinct("setting", spec.settings().stream().map(Setting::name).toList());
        return spec;
    }

    /** Passes an input to an output while the module is bypassed. Outputs without such a route fall silent. */
    public ModuleSpec bypass(Input from, Output to) {
        if (input(from.name()).isEmpty() || output(to.name()).isEmpty()) {
            throw new IllegalArgumentException(type + ": add " + from + " and " + to + " before their bypass");
        }
        return changed(t -> t.bypasses.add(new Bypass(from, to)));
    }

    /** Says in which language one of the module's text settings is written. */
    public ModuleSpec withLanguage(Setting.Text setting, TextLanguage language) {
        if (!settings().contains(setting)) {
            throw new IllegalArgumentException(type + ": add " + setting.name() + " before its language");
        }
        return changed(t -> t.languages.put(setting.name(), language));
    }

    /** Sets how many voices the module runs. */
    public ModuleSpec voices(VoiceRule rule) {
        return changed(t -> t.voiceRule = rule);
    }

    /**
     * Runs the module even while nothing hears it. A module that listens to MIDI or writes to the speakers needs this;
     * any other is spared the work.
     */
    public ModuleSpec alwaysRunning() {
        return changed(t -> t.alwaysRuns = true);
    }

    /** Lets voices that nothing hears sleep. A gate that opens at one of the module's inputs wakes its voice. */
    public ModuleSpec sleeping(Sleep sleep) {
        return changed(t -> t.sleep = sleep);
    }

    /** Says that an input has no effect in a voice while that voice of a gain is zero or less, so what feeds it may sleep. */
    public ModuleSpec muting(Input input, Input gain) {
        requireInput(input, "muting");
        requireInput(gain, "muting");
        return changed(t -> t.mutings.add(new Muting(input, gain)));
    }

    /**
     * Says that while this gate has a cable, a voice that {@linkplain Processor#maySleep may sleep} stays silent until a gate
     * opens. A module with an envelope of its own can so sleep although it is heard.
     */
    public ModuleSpec silentUntil(Input gate) {
        requireInput(gate, "silentUntil");
        return changed(t -> t.startingGate = Optional.of(gate));
    }

    /** Says how long the module may be silent and still hold sound that is to come, so that a render waits for it. */
    public ModuleSpec delayingUpTo(double seconds) {
        return changed(t -> t.maxDelaySeconds = seconds);
    }

    /**
     * Sets the settings that an editor writes into a module as it adds one. A new setting can so be on in new modules, while
     * files that do not name it keep its initial value, and their sound.
     */
    public ModuleSpec whenAdded(Settings settings) {
        return changed(t -> t.addedSettings = settings);
    }

    /** The name in patch files. */
    public String type() {
        return type;
    }

    /** The title of the card. */
    public String name() {
        return name;
    }

    /** Where the module is listed. */
    public Category category() {
        return traits.category;
    }

    /** What the module is, in a sentence; may be empty. */
    public String summary() {
        return traits.summary;
    }

    /** The module's mathematics; may be empty. */
    public String equations() {
        return traits.equations;
    }

    /** The paper or book behind the module; may be empty. */
    public String source() {
        return traits.source;
    }

    /** Words by which a search finds the module. */
    public List<String> tags() {
        return List.copyOf(traits.tags);
    }

    /** The inputs, in order. */
    public List<Input> inputs() {
        return inputs;
    }

    /** The outputs, in order. */
    public List<Output> outputs() {
        return outputs;
    }

    /** The input of this name. */
    public Optional<Input> input(String portName) {
        return find(inputs, portName);
    }

    /** The output of this name. */
    public Optional<Output> output(String portName) {
        return find(outputs, portName);
    }

    /** The settings, in order. */
    public List<Setting<?>> settings() {
        return traits.parts.stream()
                .filter(Setting.class::isInstance)
                .<Setting<?>>map(part -> (Setting<?>) part)
                .toList();
    }

    /** The language of the text setting of this name, if it has one. */
    public Optional<TextLanguage> language(String settingName) {
        return Optional.ofNullable(traits.languages.get(settingName));
    }

    /** The settings that an editor writes into a module as it adds one; usually none. */
    public Settings addedSettings() {
        return traits.addedSettings;
    }

    /** The displays, in order. */
    public List<Display> displays() {
        return parts(Display.class);
    }

    /** The other types that the module can be turned into. */
    public List<Conversion> conversions() {
        return parts(Conversion.class);
    }

    /** What passes while the module is bypassed. */
    public List<Bypass> bypasses() {
        return List.copyOf(traits.bypasses);
    }

    /** How many voices the module runs. */
    public VoiceRule voiceRule() {
        return traits.voiceRule;
    }

    /** Whether the module runs even while nothing hears it. */
    public boolean alwaysRuns() {
        return traits.alwaysRuns;
    }

    /** Whether the module's voices may sleep. */
    public Sleep sleep() {
        return traits.sleep;
    }

    /** The inputs that gains can silence. */
    public List<Muting> mutings() {
        return List.copyOf(traits.mutings);
    }

    /** The gate that the module is {@linkplain #silentUntil silent until}, if it has one. */
    public Optional<Input> startingGate() {
        return traits.startingGate;
    }

    /** How long the module may be silent and still hold sound that is to come. */
    public double maxDelaySeconds() {
        return traits.maxDelaySeconds;
    }

    @Override
    public String toString() {
        return type;
    }

    private <P> List<P> parts(Class<P> kind) {
        return traits.parts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static <P extends Port> Optional<P> find(List<P> ports, String name) {
        for (P port : ports) {
            if (port.name().equals(name)) {
                return Optional.of(port);
            }
        }
        return Optional.empty();
    }

    private void requireInput(Input input, String use) {
        if (input(input.name()).isEmpty()) {
            throw new IllegalArgumentException(type + ": add " + input + " before " + use);
        }
    }

    private void requireDistinct(String what, List<String> names) {
        for (int i = 0; i < names.size(); i++) {
            if (names.indexOf(names.get(i)) != i) {
                throw new IllegalArgumentException(type + " has the " + what + " \"" + names.get(i) + "\" twice");
            }
        }
    }

    private ModuleSpec changed(Consumer<Traits> change) {
        Traits copy = traits.copy();
        change.accept(copy);
        return new ModuleSpec(type, name, copy);
    }

    /** Changed only between being copied and being given to the constructor. */
    private static final class Traits {
        final List<Part> parts = new ArrayList<>();
        final List<Bypass> bypasses = new ArrayList<>();
        final List<Muting> mutings = new ArrayList<>();
        final List<String> tags = new ArrayList<>();
        final Map<String, TextLanguage> languages = new HashMap<>();
        Category category = Category.UTILITIES;
        String summary = "";
        String equations = "";
        String source = "";
        VoiceRule voiceRule = VoiceRule.WIDEST;
        boolean alwaysRuns;
        Sleep sleep = Sleep.NEVER;
        Optional<Input> startingGate = Optional.empty();
        Settings addedSettings = Settings.NONE;
        double maxDelaySeconds;

        Traits copy() {
            Traits copy = new Traits();
            copy.parts.addAll(parts);
            copy.bypasses.addAll(bypasses);
            copy.mutings.addAll(mutings);
            copy.tags.addAll(tags);
            copy.languages.putAll(languages);
            copy.category = category;
            copy.summary = summary;
            copy.equations = equations;
            copy.source = source;
            copy.voiceRule = voiceRule;
            copy.alwaysRuns = alwaysRuns;
            copy.sleep = sleep;
            copy.startingGate = startingGate;
            copy.addedSettings = addedSettings;
            copy.maxDelaySeconds = maxDelaySeconds;
            return copy;
        }
    }
}
