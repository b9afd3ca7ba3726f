package isochron.engine.file;

/** Patches as text, in the form in which they are written. */
final class ExamplePatches {
    static final String PLUCK = """
            {
              "format": 1,
              "name": "Plucked van der Pol",
              "modules": [
                {"id": "keys", "type": "core.midi-in", "at": [0, 0], "settings": {"voices": 8}},
                {"id": "env", "type": "classic.adsr", "inputs": {"attack": 0.0002, "decay": 0.4, "sustain": 0}},
                {"id": "osc", "type": "nonlinear.van-der-pol", "title": "Größe €", "inputs": {"freq": 200, "mu": 0.5}},
                {"id": "out", "type": "core.output"}
              ],
              "cables": [
                {"from": "keys.gate", "to": "env.gate"},
                {"from": "env.out", "to": "osc.mu", "gain": 6},
                {"from": "osc.out", "to": "out.left", "gain": -0.25}
              ]
            }
            """;

    static final String EVERY_FIELD = """
            {
              "format": 1,
              "name": "All",
              "author": "Isochron",
              "description": "Two\\nlines, \\"quoted\\" // and /* no */ comment,]",
              "tags": ["a", "b"],
              "plugins": [
                {"name": "acme", "version": "1.2", "types": ["acme.fold"], "site": "x"}
              ],
              "modules": [
                {"id": "a", "type": "acme.fold", "title": "Fold", "at": [-10.5, 20], "bypassed": true, "hue": [1, null]},
                {"id": "b", "type": "acme.fold", "settings": {"on": true, "shape": [[0, 1], [2, 3]], "x": {"y": null}}},
                {"id": "voice", "type": "core.subpatch", "midi": {"tone": {"controller": 74, "channel": 2}}, "subpatch": {
                  "name": "Voice",
                  "inputs": {"tone": "f.cutoff", "in": "f.in"},
                  "outputs": {"out": "f.low"},
                  "modules": [
                    {"id": "f", "type": "classic.filter", "midi": {"resonance": {"controller": 1, "curve": 2}}}
                  ],
                  "cables": [
                    {"from": "f.band", "to": "f.pitch"}
                  ]
                }}
              ],
              "cables": [
                {"from": "a.out", "to": "voice.in", "gain": 0, "serial": 12345678901234567890123}
              ],
              "notes": [
                {"at": [1, 2], "width": 300, "text": "Try it", "font": {"size": 1.50}}
              ],
              "zoom": 2
            }
            """;

    private ExamplePatches() {}
}
