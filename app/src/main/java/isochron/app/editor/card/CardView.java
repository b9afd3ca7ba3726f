package isochron.app.editor.card;

import isochron.api.ModuleSpec;
import isochron.api.Status;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.CardShape;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.layout.TextWidth;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Theme;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import javafx.geometry.VPos;
import javafx.scene.CacheHint;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import javafx.scene.transform.Scale;
import org.jspecify.annotations.Nullable;

/**
 * A module's card. It is a bare frame with a title until it is first seen from near, so that a large patch opens quickly.
 */
public final class CardView extends Group {

    private static final int MANY_CARDS = 48;
    private static final double BADGE_ROOM = 28;
    private static final double FOOT_GAP = 3;
    private static final double FOOTER_PADDING = 3;

    /** The inspector has the rest. */
    private static final int LONGEST_MESSAGE = 120;

    /** The status and the share of the CPU are looked up on one frame in so many. */
    private static final int FRAMES_PER_STATUS = 8;

    /** From afar a title is enlarged to this many pixels on the screen, as far as its header has room. */
    private static final double LEGIBLE_PIXELS = 9.5;

    private static final double MAX_TITLE_SCALE = 1.9;

    /** A larger title takes the place of the type's name under it. */
    private static final double MAX_TITLE_SCALE_WITH_TYPE = 1.3;

    private final PatchEditor editor;
    private final SoundFeed feed;
    private final Runnable toggleFold;
    private final BooleanSupplier showsCpu;
    private final String path;
    private final CardFrame frame = new CardFrame();
    private final Text title = CardNodes.text("", CardShape.INSET, CardShape.HEADER / 2 + 1, "card-title");
    private final Text typeName = CardNodes.text("", CardShape.INSET, CardShape.HEADER - 6, "card-type");
    private final Text farTitle = CardNodes.text("", 4, 0, "card-far-title");
    private final Text badge = CardNodes.text("", 0, CardShape.HEADER / 2 + 1, "card-badge", TextAlignment.RIGHT);
    private final Rectangle footer = CardNodes.rounded(new Box(0, 0, 0, 0), 6, "card-footer");
    private final Text footerText = CardNodes.styled(new Text(), "card-message");
    private final Scale titleScale = new Scale(1, 1, CardShape.INSET, CardShape.HEADER / 2);
    private double wantedTitleScale = 1;
    private CardState state;
    private CardShape shape;
    private @Nullable CardFace face;
    private List<Object> structure = List.of();
    private Status status = Status.NONE;
    private String cpuShare = "";

    private boolean isNear;
    private boolean isSelected;
    private boolean isInMotion;
    private boolean isStale = true;
    private int frames;

    public CardView(
            PatchEditor editor, SoundFeed feed, CardState state, BooleanSupplier showsCpu, Runnable toggleFold) {
        this.showsCpu = showsCpu;
        this.editor = editor;
        this.feed = feed;
        this.toggleFold = toggleFold;
        this.state = state;
        shape = state.content().shape(state.isUnfolded());
        path = editor.path(state.module().id());
        setId(state.module().id());
        setAutoSizeChildren(false);
        setAccessibleRoleDescription("module");
        title.getTransforms().add(titleScale);
        farTitle.setTextAlignment(TextAlignment.CENTER);
        footerText.setTextOrigin(VPos.TOP);
        footerText.layoutBoundsProperty().addListener((property, was, now) -> fitFoot());
        getChildren().addAll(footer, footerText, frame, title, typeName, farTitle, badge);
        draw();
    }

    /** Whether there are so many cards that they save on detail: only the selected ones show their knobs' moves. */
    public static boolean isCrowded(PatchEditor editor) {
        return editor.shown().modules().size() > MANY_CARDS;
    }

    /** Shows another state of the same module. */
    public void show(CardState next) {
        boolean isSame = next.isLike(state);
        state = next;
        if (!isSame) {
            shape = next.content().shape(next.isUnfolded());
            refresh();
        }
    }

    public boolean shows(PatchModule module) {
        return state.module().equals(module);
    }

    /** Looks again at what is not in the state, such as which knob is learning. */
    public void refresh() {
        isStale = true;
        draw();
    }

    /** Says whether the card can be seen at all, and whether it is large enough to be read. */
    public void setVisibility(boolean isInView, boolean isReadable) {
        setVisible(isInView);
        if (isNear != (isInView && isReadable)) {
            isNear = !isNear;
            drawFace();
        }
    }

    /** Keeps the title legible at a zoom. It changes in tenths, so that zooming seldom draws it anew. */
    public void setZoom(double zoom) {
        double scale = Math.rint(10 * LEGIBLE_PIXELS / (TextWidth.TITLE * zoom)) / 10;
        scale = Math.max(1, Math.min(MAX_TITLE_SCALE, scale));
        if (scale != wantedTitleScale) {
            wantedTitleScale = scale;
            drawTitle();
        }
    }

    /** While things move the card's text and knobs are kept as pictures: scaled text is slow to draw in software. */
    public void setInMotion(boolean moves) {
        isInMotion = moves;
        for (Node still : face == null ? List.of(title, farTitle) : List.of(title, typeName, farTitle, face.still)) {
            still.setCache(moves);
            still.setCacheHint(CacheHint.SCALE);
        }
    }

    public void setSelected(boolean selected) {
        isSelected = selected;
        frame.pseudoClassStateChanged(PseudoClasses.SELECTED, selected);
    }

    /** Shows the card away from its place, during a drag. */
    public void shift(double dx, double dy) {
        Position corner = CardContent.corner(state.module());
        setTranslateX(corner.x() + dx);
        setTranslateY(corner.y() + dy);
    }

    public CardShape shape() {
        return shape;
    }

    /** Where the card is now. */
    public Box box() {
        return shape.at(new Position(getTranslateX(), getTranslateY()));
    }

    /** The same with the message that hangs below it, if it has one. */
    public Box boxWithFooter() {
        Box box = box();
        return footer.isVisible() ? new Box(box.x(), box.y(), box.width(), footer.getY() + footer.getHeight()) : box;
    }

    /** The listener runs when a message comes or goes. */
    public void addFooterListener(Runnable listener) {
        footer.visibleProperty().addListener((property, was, now) -> listener.run());
    }

    /** The card itself, without what hangs from it. */
    public Node frame() {
        return frame;
    }

    private void draw() {
        ModuleSpec spec = state.content().spec();
        List<String> classes =
                List.of("module-card", spec == null ? "not-installed" : Theme.styleClass(spec.category()));
        if (!getStyleClass().equals(classes)) {
            getStyleClass().setAll(classes);
        }
        String name = state.content().title();
        Box box = shape.at(new Position(0, 0));
        shift(0, 0);
        frame.setSize(box.width(), box.height());
        drawTitle();
        farTitle.setText(TextWidth.fitted(name, TextWidth.TITLE, box.width()));
        farTitle.setWrappingWidth(box.width() - 2 * farTitle.getX());
        farTitle.setY(box.height() / 2);
        badge.setX(box.width() - Grid.STEP);
        footerText.setX(Grid.STEP);
        footerText.setY(box.height() + FOOT_GAP + FOOTER_PADDING);
        footerText.setWrappingWidth(box.width() - Grid.STEP - FOOTER_PADDING);
        pseudoClassStateChanged(PseudoClasses.BYPASSED, state.module().bypassed());
        setAccessibleText(name + (state.module().bypassed() ? ", bypassed" : ""));
        drawFace();
        drawStatus();
    }

    private void drawTitle() {
        ModuleSpec spec = state.content().spec();
        String name = state.content().title();
        title.setText(TextWidth.fitted(name, TextWidth.TITLE, shape.width() - CardShape.INSET - BADGE_ROOM));
        double room = shape.width() - CardShape.INSET - (badge.getText().isEmpty() ? Grid.STEP / 2.0 : BADGE_ROOM);
        double scale =
                Math.max(1, Math.min(wantedTitleScale, room / TextWidth.width(title.getText(), TextWidth.TITLE)));
        titleScale.setX(scale);
        titleScale.setY(scale);
        boolean showsType = spec != null && !spec.name().equals(name) && scale <= MAX_TITLE_SCALE_WITH_TYPE;
        typeName.setText(
                spec != null && showsType ? TextWidth.fitted(spec.name(), TextWidth.SMALL, shape.width()) : "");
        title.setY(CardShape.HEADER / 2 + (showsType ? -3 : 1));
    }

    private void drawFace() {
        title.setVisible(isNear);
        typeName.setVisible(isNear);
        badge.setVisible(isNear);

        farTitle.setVisible(!isNear);
        frame.pseudoClassStateChanged(PseudoClasses.FAR, !isNear);
        if (isNear && isStale) {
            isStale = false;
            faceFor(CardFace.structure(state, shape)).show(state);
        }
        if (face != null) {
            face.setVisible(isNear);
        }
    }

    private CardFace faceFor(List<Object> wanted) {
        if (face != null && wanted.equals(structure)) {
            return face;
        }
        getChildren().remove(face);
        CardFace built = CardNodes.styled(new CardFace(editor, feed, state, shape, toggleFold), "card-face");
        structure = wanted;
        face = built;
        getChildren().add(built);
        setInMotion(isInMotion);
        feed.whileVisible(built, () -> {
            if (!isInMotion) {
                built.follow(feed, isSelected || !isCrowded(editor));
            }
            if (frames++ % FRAMES_PER_STATUS == 0) {
                status = feed.status(path);
                cpuShare = showsCpu.getAsBoolean() ? percent(feed.cpuShare(path)) : "";
                drawStatus();
            }
        });
        return built;
    }

    private void drawStatus() {
        boolean isSubpatch = state.module().subpatch() != null;
        boolean hadBadge = !badge.getText().isEmpty();
        badge.setText(state.module().bypassed() ? "off" : cpuShare.isEmpty() && isSubpatch ? "•••" : cpuShare);
        if (hadBadge == badge.getText().isEmpty()) {
            drawTitle();
        }
        List<ModuleMessage> messages = state.messages();
        ModuleMessage message = messages.stream()
                .findFirst()
                .or(() -> ModuleMessage.of(status))
                .orElse(new ModuleMessage("", ModuleMessage.Level.NOTE));
        String text = message.text().length() > LONGEST_MESSAGE
                ? message.text().substring(0, LONGEST_MESSAGE) + "…"
                : message.text();
        footerText.setText(text + (messages.size() > 1 ? " And " + (messages.size() - 1) + " more." : ""));
        footerText.setVisible(!text.isEmpty());
        footer.setVisible(!text.isEmpty());
        List.of(footer, footerText, frame).forEach(node -> PseudoClasses.mark(node, message.level()));
        setAccessibleHelp(text);
    }

    /** The footer hangs below the card, so a message never moves a port. */
    private void fitFoot() {
        double top = shape.height() + FOOT_GAP;
        CardNodes.place(
                footer,
                new Box(0, top, shape.width(), footerText.getLayoutBounds().getMaxY() + FOOTER_PADDING - top));
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, fraction < 0.0995 ? "%.1f%%" : "%.0f%%", 100 * fraction);
    }
}
