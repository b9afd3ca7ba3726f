// The plugin's own view: the patch's name, the state of the engine, and a button that opens the editor.
#include "DistrhoUI.hpp"
#include "Instance.hpp"

#include <sstream>

START_NAMESPACE_DISTRHO

using namespace isochron;

namespace {

constexpr double WIDTH = DISTRHO_UI_DEFAULT_WIDTH;
constexpr double HEIGHT = DISTRHO_UI_DEFAULT_HEIGHT;
constexpr double MARGIN = 18;
constexpr double LINE_HEIGHT = 17;

constexpr double BUTTON_WIDTH = 120;
constexpr double BUTTON_HEIGHT = 32;
constexpr double BUTTON_X = WIDTH - MARGIN - BUTTON_WIDTH;

constexpr uint32_t BACKGROUND = 0x0d1117;
constexpr uint32_t TEXT = 0xe6edf3;
constexpr uint32_t MUTED = 0x8b949e;
constexpr uint32_t ACCENT = 0x1f6feb;
constexpr uint32_t ACCENT_HOVERED = 0x388bfd;
constexpr uint32_t INACTIVE = 0x30363d;
constexpr uint32_t SUCCESS = 0x3fb950;
constexpr uint32_t WARNING = 0xd29922;
constexpr uint32_t DANGER = 0xf85149;

// A gesture ends when its control has been still for so long.
constexpr std::chrono::milliseconds GESTURE_PAUSE(300);

void setColor(cairo_t* cairo, uint32_t rgb) {
    cairo_set_source_rgb(cairo, (rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0);
}

void setFont(cairo_t* cairo, double size, uint32_t rgb, cairo_font_weight_t weight = CAIRO_FONT_WEIGHT_NORMAL) {
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, weight);
    cairo_set_font_size(cairo, size);
    setColor(cairo, rgb);
}

double widthOf(cairo_t* cairo, const std::string& text) {
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, text.c_str(), &extents);
    return extents.x_advance;
}

// Cairo stops drawing for good at a byte that is not UTF-8, as a launcher's message may have.
std::string drawable(cairo_t* cairo, std::string text) {
    cairo_glyph_t* glyphs = nullptr;
    int count = 0;
    const cairo_status_t status = cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cairo), 0, 0, text.c_str(), -1,
                                                                   &glyphs, &count, nullptr, nullptr, nullptr);
    cairo_glyph_free(glyphs);
    for (char& byte : text) {
        byte = status == CAIRO_STATUS_SUCCESS || (byte & 0x80) == 0 ? byte : '?';
    }
    return text;
}

// Shortens a text that is too wide.
void drawLine(cairo_t* cairo, const std::string& text, double x, double y, double maxWidth) {
    std::string shown = text;
    for (size_t size = std::min<size_t>(text.size(), 400); size > 0 && widthOf(cairo, shown) > maxWidth;) {
        while (--size > 0 && (text[size] & 0xC0) == 0x80) {
        }
        shown = text.substr(0, size) + "…";
    }
    cairo_move_to(cairo, x, y);
    cairo_show_text(cairo, shown.c_str());
}

// The last line takes what is left.
void drawWrapped(cairo_t* cairo, const std::vector<std::string>& words, const char* gap, double y, int lines) {
    std::string line;
    for (const std::string& word : words) {
        if (lines > 1 && !line.empty() && widthOf(cairo, line + gap + word) > WIDTH - 2 * MARGIN) {
            drawLine(cairo, std::exchange(line, ""), MARGIN, y, WIDTH - 2 * MARGIN);
            y += LINE_HEIGHT;
            lines--;
        }
        line += (line.empty() ? "" : gap) + word;
    }
    drawLine(cairo, line, MARGIN, y, WIDTH - 2 * MARGIN);
}

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream in(text);
    for (std::string part; std::getline(in, part, separator);) {
        parts.push_back(part);
    }
    return parts;
}

} // namespace

class IsochronView : public UI {
public:
    IsochronView() : UI(uint(WIDTH), uint(HEIGHT)), instance(instanceOf(getPluginInstancePointer())) {
        const double scale = getScaleFactor();
        setGeometryConstraints(uint(WIDTH * scale), uint(HEIGHT * scale), true);
        setSize(uint(WIDTH * scale), uint(HEIGHT * scale));
        instance->openViews++;
        instance->startEngine();
    }

    ~IsochronView() override { instance->openViews--; }

private:
    void parameterChanged(uint32_t, float) override {}
    void stateChanged(const char*, const char*) override {}

    void uiIdle() override {
        tellHostOfTurns();
        const Status now = instance->status();
        const uint32_t late = instance->bridge.lateBlocks;
        if (now.engine != status.engine || now.patchName != status.patchName || now.problem != status.problem ||
            now.controlNames != status.controlNames || late != lateBlocks) {
            status = now;
            lateBlocks = late;
            repaint();
        }
    }

    void tellHostOfTurns() {
        for (uint32_t i = 0; i < CONTROLS; i++) {
            if (instance->parameters.takeNews(i)) {
                if (!lastTurns[i]) {
                    editParameter(i, true);
                }
                setParameterValue(i, instance->parameters.get(i));
                lastTurns[i] = Clock::now();
            } else if (lastTurns[i] && Clock::now() - *lastTurns[i] > GESTURE_PAUSE) {
                editParameter(i, false);
                lastTurns[i].reset();
            }
        }
    }

    bool onMouse(const MouseEvent& event) override {
        const bool pressesButton = event.press && event.button == 1 && isOnButton(event.pos);
        if (pressesButton && status.engine != EngineState::STOPPED) {
            instance->openEditor();
        }
        return pressesButton;
    }

    bool onMotion(const MotionEvent& event) override {
        if (std::exchange(isHovered, isOnButton(event.pos)) != isOnButton(event.pos)) {
            repaint();
        }
        return false;
    }

    double scale() const { return std::min(getWidth() / WIDTH, getHeight() / HEIGHT); }

    bool isOnButton(const DGL_NAMESPACE::Point<double>& point) const {
        const double x = point.getX() / scale() - BUTTON_X;
        const double y = point.getY() / scale() - MARGIN;
        return x >= 0 && x < BUTTON_WIDTH && y >= 0 && y < BUTTON_HEIGHT;
    }

    void onCairoDisplay(const DGL_NAMESPACE::CairoGraphicsContext& context) override {
        cairo_t* cairo = context.handle;
        cairo_save(cairo);
        setColor(cairo, BACKGROUND);
        cairo_paint(cairo);
        cairo_scale(cairo, scale(), scale());

        setFont(cairo, 20, TEXT, CAIRO_FONT_WEIGHT_BOLD);
        const char* unnamed = status.engine == EngineState::PLAYING ? "Untitled" : "Isochron";
        drawLine(cairo, status.patchName.empty() ? unnamed : drawable(cairo, status.patchName), MARGIN, MARGIN + 23,
                 BUTTON_X - 2 * MARGIN);
        drawButton(cairo);
        drawEngine(cairo, 76);
        setFont(cairo, 12, WARNING);
        drawWrapped(cairo, split(drawable(cairo, status.problem), ' '), " ", 100, 4);
        drawControls(cairo, HEIGHT - MARGIN - 2 * LINE_HEIGHT);
        cairo_restore(cairo);
    }

    void drawButton(cairo_t* cairo) const {
        const bool isActive = status.engine != EngineState::STOPPED;
        setColor(cairo, !isActive ? INACTIVE : isHovered ? ACCENT_HOVERED : ACCENT);
        cairo_rectangle(cairo, BUTTON_X, MARGIN, BUTTON_WIDTH, BUTTON_HEIGHT);
        cairo_fill(cairo);
        setFont(cairo, 13, isActive ? TEXT : MUTED);
        const std::string label = "Open editor";
        drawLine(cairo, label, BUTTON_X + (BUTTON_WIDTH - widthOf(cairo, label)) / 2, MARGIN + 21, BUTTON_WIDTH);
    }

    void drawEngine(cairo_t* cairo, double y) const {
        const bool plays = status.engine == EngineState::PLAYING;
        const bool starts = status.engine == EngineState::STARTING;
        setColor(cairo, plays ? SUCCESS : starts ? WARNING : DANGER);
        cairo_new_path(cairo);
        cairo_arc(cairo, MARGIN + 5, y - 5, 5, 0, 2 * M_PI);
        cairo_fill(cairo);
        std::string text = plays    ? "The engine is playing"
                           : starts ? "The engine is starting"
                                    : "The engine is stopped";
        if (lateBlocks > 0) {
            text += ", " + std::to_string(lateBlocks) + (lateBlocks == 1 ? " late block" : " late blocks");
        }
        setFont(cairo, 13, TEXT);
        drawLine(cairo, text, MARGIN + 18, y, WIDTH - 2 * MARGIN);
    }

    // A host knows the controls only by their numbers.
    void drawControls(cairo_t* cairo, double y) const {
        setFont(cairo, 12, MUTED);
        std::vector<std::string> names = split(drawable(cairo, status.controlNames), '\t');
        for (size_t i = 0; i < names.size(); i++) {
            names[i] = std::to_string(i + 1) + " " + names[i];
        }
        if (!names.empty()) {
            names.insert(names.begin(), "Controls:");
        }
        drawWrapped(cairo, names, "   ", y, 3);
    }

    const std::shared_ptr<Instance> instance;
    std::array<std::optional<Clock::time_point>, CONTROLS> lastTurns;
    Status status;
    uint32_t lateBlocks = 0;
    bool isHovered = false;
};

UI* createUI() {
    return new IsochronView();
}

END_NAMESPACE_DISTRHO
