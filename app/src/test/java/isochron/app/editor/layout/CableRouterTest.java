package isochron.app.editor.layout;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CableRouterTest {
    private static final int SAMPLES = 300;

    /** Two cables that are within a pixel and a half for longer than this read as one. */
    private static final double MAX_SHARED_LENGTH = 60;

    @Test
    void noCableOfTheLibraryPassesBehindACardOrANoteOrLiesOnAnother() throws IOException {
        List<String> faults = new ArrayList<>();
        for (String name : Library.names()) {
            Patch patch =
                    Tidy.missing(Library.read(name).resolved(Catalog.builtIn()).patch(), Catalog.builtIn());
            Map<String, CardContent> cards =
                    CardContent.of(new Subpatch(patch, List.of(), List.of()), "", Circuit.of(patch, Catalog.builtIn()));
            List<Box> boxes = cards.values().stream().map(CardContent::box).toList();
            CableRouter router = new CableRouter(boxes);
            Map<Cable, List<Position>> drawn = new LinkedHashMap<>();
            for (Cable cable : patch.cables()) {
                CardContent source = cards.get(cable.from().module());
                CardContent target = cards.get(cable.to().module());
                CableCurve curve = router.route(CableCurve.between(
                        socket(source, cable.from(), false),
                        source.box(),
                        socket(target, cable.to(), true),
                        target.box()));
                List<Position> points = IntStream.rangeClosed(0, SAMPLES)
                        .mapToObj(i -> curve.at((double) i / SAMPLES))
                        .toList();
                if (boxes.stream().anyMatch(box -> points.stream().anyMatch(box.grown(-1)::contains))) {
                    faults.add(name + ": " + cable.from() + " to " + cable.to() + " passes behind a card");
                }
                patch.notes().stream()
                        .map(NoteShape::of)
                        .filter(note -> points.stream().anyMatch(note::contains))
                        .forEach(note -> faults.add(name + ": " + cable.from() + " passes behind the note that ends at "
                                + note.bottom() + ", up to "
                                + points.stream().mapToDouble(Position::y).min().orElseThrow()));
                drawn.forEach((other, otherPoints) -> {
                    if (!other.from().equals(cable.from())
                            && !other.to().equals(cable.to())
                            && sharedLength(otherPoints, curve) > MAX_SHARED_LENGTH) {
                        faults.add(name + ": " + cable.from() + " lies on " + other.from());
                    }
                });
                drawn.put(cable, points);
            }
        }
        assertThat(faults).isEmpty();
    }

    private static Position socket(CardContent card, PortRef port, boolean isInput) {
        return card.shape(false)
                .socket(port.port(), isInput)
                .plus(card.box().x(), card.box().y());
    }

    private static double sharedLength(List<Position> points, CableCurve curve) {
        Box bounds = curve.bounds().grown(2);
        double length = 0;
        for (int i = 3; i < points.size(); i += 3) {
            if (bounds.contains(points.get(i))
                    && curve.distanceTo(points.get(i)) < 1.5
                    && curve.distanceTo(points.get(i - 3)) < 1.5) {
                length += CableCurve.distance(points.get(i - 3), points.get(i));
            }
        }
        return length;
    }
}
