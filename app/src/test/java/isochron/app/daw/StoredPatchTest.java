package isochron.app.daw;

import static isochron.app.daw.Instrument.SINE;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StoredPatchTest {
    private static final PanelControl TUNE = SINE.panel().get(0);
    private static final PanelControl LEVEL = new PanelControl("Level", PortRef.parse("amp.level"));
    private static final Patch PATCH = SINE.withPanel(List.of(LEVEL, TUNE));

    private final StoredPatch stored = new StoredPatch();
    private StoredPatch.News first;

    @BeforeEach
    void restore() {
        stored.restore("7", Circuit.of(PATCH, Catalog.builtIn()), true);
        first = news();
    }

    @Test
    void aRestoredTextIsLeftAsItIs() {
        assertThat(first.serial()).isEqualTo("7");
        assertThat(first.text()).isEmpty();
        assertThat(first.turned()).isZero();
        assertThat(stored.edit(PATCH)).isFalse();
        assertThat(stored.takeNews(Catalog.builtIn())).isEmpty();
    }

    @Test
    void aTurnIsNewsForItsControlAlone() {
        stored.edit(PATCH.set("osc.freq", 800));
        StoredPatch.News news = news();

        assertThat(news.turned()).isEqualTo(0b10);
        assertThat(news.positions()).startsWith("0.0 1.0 0.0");
        assertThat(news.text()).contains("\"freq\": 800");
    }

    @Test
    void automationIsStoredButNotSentBackByALaterEdit() {
        stored.follow(Map.of(TUNE.input(), 800.0));
        stored.edit(stored.patch().add("noise", "classic.noise"));
        StoredPatch.News news = news();

        assertThat(news.turned()).isZero();
        assertThat(news.text()).contains("\"freq\": 800", "classic.noise");
    }

    @Test
    void automationEndsForAControlWithAnotherKnobOrTravel() {
        stored.edit(PATCH.withPanel(List.of(TUNE, LEVEL)));
        assertThat(news().turned()).isEqualTo(0b11);

        stored.edit(PATCH.withPanel(List.of(TUNE.withTravel(100.0, 800.0), LEVEL.withName("Drone"))));
        assertThat(news().turned()).isEqualTo(0b01);
    }

    private StoredPatch.News news() {
        return stored.takeNews(Catalog.builtIn()).orElseThrow();
    }
}
