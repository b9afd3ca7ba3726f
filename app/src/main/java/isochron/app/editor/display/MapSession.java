package isochron.app.editor.display;

import isochron.app.map.MapPicture;
import isochron.app.map.MapRequest;
import isochron.app.map.MapWorker;
import isochron.app.map.ParameterMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the wanted map filling while it is looked at, and remembers the last few so that going back to one is free. */
final class MapSession {
    private static final int REMEMBERED = 12;

    /** A knob that is being turned asks for a new map on every frame. Work starts when it has stood still for this long. */
    private static final double DEBOUNCE_SECONDS = 0.15;

    private static final double PICTURE_EVERY_SECONDS = 0.2;

    private final Map<MapRequest, ParameterMap> recent = new LinkedHashMap<>();
    private @Nullable MapRequest wanted;
    private @Nullable ParameterMap map;
    private @Nullable MapWorker background;
    private double wantedForSeconds;
    private double pictureAgeSeconds;
    private double picturedProgress;

    void want(@Nullable MapRequest request) {
        if (request == null || !request.equals(wanted)) {
            pause();
            wantedForSeconds = wanted == null || recent.containsKey(request) ? DEBOUNCE_SECONDS : 0;
            wanted = request;
            map = null;
            picturedProgress = 0;
            pictureAgeSeconds = PICTURE_EVERY_SECONDS;
        }
    }

    /** Carries on, and returns a picture if there is a better one than the last. */
    Optional<MapPicture> advance(double elapsedSeconds) {
        wantedForSeconds += elapsedSeconds;
        pictureAgeSeconds += elapsedSeconds;
        if (wanted == null || wantedForSeconds < DEBOUNCE_SECONDS) {
            return Optional.empty();
        }
        if (map == null) {
            map = recalled(wanted);
        }
        double progress = map.progress();
        if (background == null && progress < 1) {
            background = MapWorker.fill(map);
        }
        if (progress == picturedProgress || pictureAgeSeconds < PICTURE_EVERY_SECONDS || !map.hasPicture()) {
            return Optional.empty();
        }
        picturedProgress = progress;
        pictureAgeSeconds = 0;
        return Optional.of(map.picture());
    }

    /** The fraction of the wanted map that the last picture had, 0..1. */
    double progress() {
        return picturedProgress;
    }

    /** Whether a better picture is still to come. */
    boolean isFilling() {
        return wanted != null && picturedProgress < 1 && trouble().isEmpty();
    }

    Optional<String> trouble() {
        return Optional.ofNullable(background)
                .flatMap(MapWorker::failure)
                .or(() -> Optional.ofNullable(map).flatMap(ParameterMap::fault));
    }

    void pause() {
        if (background != null) {
            background.close();
            background = null;
        }
    }

    private ParameterMap recalled(MapRequest request) {
        // A map holds on to its catalog, and so to the classes of plugins that have since been reloaded.
        recent.keySet().removeIf(old -> !old.catalog().equals(request.catalog()));
        ParameterMap known = recent.remove(request);
        ParameterMap found = known != null ? known : new ParameterMap(request);
        recent.put(request, found);
        if (recent.size() > REMEMBERED) {
            recent.remove(recent.keySet().iterator().next());
        }
        return found;
    }
}
