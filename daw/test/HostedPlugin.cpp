#include "HostedPlugin.hpp"

#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/midi/midi.h>
#include <lv2/parameters/parameters.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>

#include <algorithm>
#include <deque>
#include <memory>
#include <stdexcept>

namespace {

std::deque<std::string> uris;

LV2_URID urid(const char* uri) {
    const auto place = size_t(std::find(uris.begin(), uris.end(), uri) - uris.begin());
    if (place == uris.size()) {
        uris.emplace_back(uri);
    }
    return LV2_URID(place + 1);
}

LV2_URID_Map map{nullptr, [](void*, const char* uri) { return urid(uri); }};
LV2_URID_Unmap unmap{nullptr, [](void*, LV2_URID id) { return uris.at(id - 1).c_str(); }};

auto node(LilvWorld* world, const char* uri) {
    return std::unique_ptr<LilvNode, void (*)(LilvNode*)>(lilv_new_uri(world, uri), lilv_node_free);
}

LV2_Options_Option option(const char* key, const char* type, const void* value) {
    return {LV2_OPTIONS_INSTANCE, 0, urid(key), 4, urid(type), value};
}

} // namespace

HostedPlugin::HostedPlugin(LilvWorld* lilv, const std::string& uri, float rate)
    : world(lilv), plugin(lilv_plugins_get_by_uri(lilv_world_get_all_plugins(lilv), node(lilv, uri.c_str()).get())),
      sampleRate(rate) {
    if (plugin == nullptr) {
        throw std::runtime_error("there is no plugin " + uri);
    }
    options = {option(LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, &sampleRate),
               {},
               option(LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, &maxFrames),
               {}};
    worker.schedule_work = [](void*, uint32_t, const void*) { return LV2_WORKER_ERR_UNKNOWN; };
    portChange = {this, [](void* self, uint32_t index, float value) {
                      static_cast<HostedPlugin*>(self)->controls.at(index) = value;
                      return 0;
                  }};
    features = {{LV2_URID__map, &map},
                {LV2_URID__unmap, &unmap},
                {LV2_OPTIONS__options, &options[2]},
                {LV2_WORKER__schedule, &worker},
                {"http://kx.studio/ns/lv2ext/control-input-port-change-request", &portChange}};
    // Not every host has the last.
    for (size_t i = 0; i < features.size() - (std::getenv("TEST_HOST_KEEPS_PORTS") == nullptr ? 0 : 1); i++) {
        featureList.push_back(&features[i]);
    }
    featureList.push_back(nullptr);
    instance = lilv_plugin_instantiate(plugin, rate, featureList.data());
    if (instance == nullptr) {
        throw std::runtime_error(uri + " cannot be instantiated");
    }
    lv2_atom_forge_init(&forge, &map);
    controls.resize(lilv_plugin_get_num_ports(plugin));
    lilv_plugin_get_port_ranges_float(plugin, nullptr, nullptr, controls.data());
    for (uint32_t index = 0; index < controls.size(); index++) {
        connect(index);
    }
    if (const LilvPort* port = lilv_plugin_get_port_by_designation(plugin, node(world, LV2_CORE__InputPort).get(),
                                                                   node(world, LV2_CORE__freeWheeling).get())) {
        freewheel = &controls[lilv_port_get_index(plugin, port)];
    }
    lilv_instance_activate(instance);
}

HostedPlugin::~HostedPlugin() {
    lilv_instance_deactivate(instance);
    lilv_instance_free(instance);
}

float& HostedPlugin::control(const std::string& symbol) {
    return controls[controlIndices.at(symbol)];
}

void HostedPlugin::reactivate() {
    lilv_instance_deactivate(instance);
    lilv_instance_activate(instance);
}

void HostedPlugin::setSampleRate(float rate) {
    sampleRate = rate;
    static_cast<const LV2_Options_Interface*>(lilv_instance_get_extension_data(instance, LV2_OPTIONS__interface))
        ->set(lilv_instance_get_handle(instance), options.data());
}

std::string HostedPlugin::save() {
    const auto portValue = [](const char* symbol, void* self, uint32_t* size, uint32_t* type) -> const void* {
        *size = sizeof(float);
        *type = urid(LV2_ATOM__Float);
        return &static_cast<HostedPlugin*>(self)->control(symbol);
    };
    LilvState* state = lilv_state_new_from_instance(plugin, instance, &map, nullptr, nullptr, nullptr, nullptr,
                                                    portValue, this, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, nullptr);
    char* text = lilv_state_to_string(world, &map, &unmap, state, "urn:isochron:test-state", nullptr);
    const std::string turtle = text;
    lilv_free(text);
    lilv_state_free(state);
    return turtle;
}

void HostedPlugin::restore(const std::string& turtle) {
    LilvState* state = lilv_state_new_from_string(world, &map, turtle.c_str());
    if (state == nullptr) {
        throw std::runtime_error("that is no state");
    }
    const auto setPort = [](const char* symbol, void* self, const void* value, uint32_t, uint32_t type) {
        if (type == urid(LV2_ATOM__Float)) {
            static_cast<HostedPlugin*>(self)->control(symbol) = *static_cast<const float*>(value);
        }
    };
    lilv_state_restore(state, instance, setPort, this, 0, nullptr);
    lilv_state_free(state);
}

void HostedPlugin::prepare(uint32_t frames, bool freewheels) {
    if (freewheel != nullptr) {
        *freewheel = freewheels ? 1 : 0;
    }
    const size_t taken = std::min<size_t>(input.size(), 2 * frames);
    for (size_t i = 0; i < 2 * frames; i++) {
        sound[i % 2][i / 2] = i < taken ? input[i] : 0;
    }
    input.erase(input.begin(), input.begin() + long(taken));

    const auto capacity = uint32_t(eventsIn.size() * sizeof(uint64_t));
    *reinterpret_cast<LV2_Atom*>(eventsOut.data()) = {capacity - uint32_t(sizeof(LV2_Atom)), forge.Chunk};
    lv2_atom_forge_set_buffer(&forge, reinterpret_cast<uint8_t*>(eventsIn.data()), capacity);
    LV2_Atom_Forge_Frame sequence;
    lv2_atom_forge_sequence_head(&forge, &sequence, 0);
    for (; !positions.empty(); positions.pop_back()) {
        writePosition(positions.back());
    }
    for (; !messages.empty() && messages.begin()->first < now + frames; messages.erase(messages.begin())) {
        const auto& [frame, bytes] = *messages.begin();
        lv2_atom_forge_frame_time(&forge, int64_t(std::max(frame, now) - now));
        lv2_atom_forge_atom(&forge, uint32_t(bytes.size()), urid(LV2_MIDI__MidiEvent));
        lv2_atom_forge_write(&forge, bytes.data(), uint32_t(bytes.size()));
    }
    lv2_atom_forge_pop(&forge, &sequence);
}

void HostedPlugin::finish(uint32_t frames, bool records) {
    now += frames;
    const auto* sent = reinterpret_cast<const LV2_Atom_Sequence*>(eventsOut.data());
    if (sent->atom.type == forge.Sequence) {
        LV2_ATOM_SEQUENCE_FOREACH(sent, event) {
            const auto* object = reinterpret_cast<const LV2_Atom_Object*>(&event->body);
            stateChanges += object->atom.type == forge.Object && object->body.otype == urid(LV2_STATE__StateChanged);
        }
    }
    for (size_t i = 0; records && i < 2 * frames; i++) {
        recorded.push_back(sound[i % 2][i / 2]);
    }
}

void HostedPlugin::connect(uint32_t index) {
    const LilvPort* port = lilv_plugin_get_port_by_index(plugin, index);
    const auto is = [&](const char* type) { return lilv_port_is_a(plugin, port, node(world, type).get()); };
    void* buffer = &controls[index];
    if (is(LV2_CORE__AudioPort)) {
        buffer = sound[(is(LV2_CORE__InputPort) ? soundInputs : soundOutputs)++ % 2].data();
    } else if (is(LV2_ATOM__AtomPort)) {
        buffer = (is(LV2_CORE__InputPort) ? eventsIn : eventsOut).data();
    } else {
        controlIndices[lilv_node_as_string(lilv_port_get_symbol(plugin, port))] = index;
        controls[index] = is(LV2_CORE__InputPort) ? controls[index] : 0;
    }
    lilv_instance_connect_port(instance, index, buffer);
}

void HostedPlugin::writePosition(const Position& position) {
    LV2_Atom_Forge_Frame object;
    lv2_atom_forge_frame_time(&forge, 0);
    lv2_atom_forge_object(&forge, &object, 0, urid(LV2_TIME__Position));
    for (const auto& [key, value] : {std::pair<const char*, float>{LV2_TIME__beatsPerMinute, position.beatsPerMinute},
                                     {LV2_TIME__barBeat, position.barBeat},
                                     {LV2_TIME__beatsPerBar, position.beatsPerBar},
                                     {LV2_TIME__speed, position.speed}}) {
        lv2_atom_forge_key(&forge, urid(key));
        lv2_atom_forge_float(&forge, value);
    }
    lv2_atom_forge_key(&forge, urid(LV2_TIME__bar));
    lv2_atom_forge_long(&forge, position.bar);
    lv2_atom_forge_key(&forge, urid(LV2_TIME__beatUnit));
    lv2_atom_forge_int(&forge, position.beatUnit);
    lv2_atom_forge_pop(&forge, &object);
}
