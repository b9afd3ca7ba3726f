package isochron.app.editor.display;

import isochron.api.Display;
import isochron.api.Output;
import java.util.function.Function;
import javafx.scene.layout.Region;

/** Makes the small displays. None needs closing: one that has left the scene holds nothing. */
public final class Displays {
    private static final DisplaySize HOVER = new DisplaySize(192, 88);

    private Displays() {}

    /** What a card shows for a display of its spec, at the size that {@link DisplaySize#of} gives unless it stretches. */
    public static Region forCard(Display display, ModuleHandle module, SoundFeed feed) {
        DisplaySize size = DisplaySize.of(display);
        if (display instanceof Display.Loop loop) {
            return sized(new LoopEditor(loop, module, feed), size);
        }
        if (display instanceof Display.Curve curve) {
            CurveView view = new CurveView(curve, module);
            feed.clock().add(view, view, true);
            return view;
        }
        Function<Output, TapReader> reader = output -> new TapReader(feed, Probe.of(module.path(), output));
        DisplayCanvas canvasView;
        if (display instanceof Display.Portrait portrait) {
            canvasView = new PortraitView(reader.apply(portrait.x()), reader.apply(portrait.y()));
        } else if (display instanceof Display.Scope scope) {
            canvasView = new ScopeView(feed, reader.apply(scope.output()), ScopeView.Detail.NONE);
        } else {
            canvasView = new MeterView(feed, reader.apply(((Display.Meter) display).output()));
        }
        feed.clock().add(canvasView, canvasView, true);
        return sized(canvasView, size);
    }

    /** A phase portrait that takes whatever room it is given. */
    public static Region portrait(Display.Portrait portrait, String path, SoundFeed feed) {
        DisplayCanvas view = new PortraitView(
                new TapReader(feed, Probe.of(path, portrait.x())), new TapReader(feed, Probe.of(path, portrait.y())));
        feed.clock().add(view, view, true);
        return view;
    }

    /** A scope that takes whatever room it is given. */
    public static Region scope(Probe probe, SoundFeed feed) {
        DisplayCanvas view = new ScopeView(feed, new TapReader(feed, probe), ScopeView.Detail.NONE);
        feed.clock().add(view, view, true);
        return view;
    }

    /** A small scope with a line of figures, to show while the pointer is over a port. */
    public static Region forHover(Probe probe, SoundFeed feed) {
        DisplayCanvas scope = new ScopeView(feed, new TapReader(feed, probe), ScopeView.Detail.READOUT);
        feed.clock().add(scope, scope, false);
        return sized(scope, HOVER);
    }

    private static Region sized(Region region, DisplaySize size) {
        region.setMinSize(size.width(), size.height());
        region.setPrefSize(size.width(), size.height());
        region.setMaxSize(size.width(), size.height());
        return region;
    }
}
