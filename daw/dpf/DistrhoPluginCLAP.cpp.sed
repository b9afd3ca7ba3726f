# The render extension, by which the host says that it bounces.
27a\
#include <atomic>
1092a\
    std::atomic<bool> fIsOffline { false };
2454a\
    static const struct {\
        bool (*isOnlyLive)(const clap_plugin_t*);\
        bool (*setMode)(const clap_plugin_t*, int32_t mode);\
    } render = {\
        [](const clap_plugin_t*) { return false; },\
        [](const clap_plugin_t* const plugin, const int32_t mode) {\
            static_cast<PluginCLAP*>(plugin->plugin_data)->fIsOffline = mode == 1;\
            return true;\
        }\
    };\
    if (std::strcmp(id, "clap.render") == 0)\
        return &render;

# That, and the position in quarter notes, reach the plugin before each block.
941a\
        const uint32_t musical = CLAP_TRANSPORT_HAS_TEMPO | CLAP_TRANSPORT_HAS_BEATS_TIMELINE;\
        const bool isMusical = process->transport != nullptr && (process->transport->flags & musical) == musical;\
        fTimePosition.quarters = isMusical ? double(process->transport->song_pos_beats) / CLAP_BEATTIME_FACTOR : 0.0;\
        fTimePosition.quartersPerMinute = isMusical ? process->transport->tempo : 0.0;\
        fTimePosition.offline = fIsOffline;

# System-exclusive messages are passed on.
987a\
                        if (const auto* const sysex = reinterpret_cast<const clap_event_midi_sysex_t*>(event);\
                            sysex->size > MidiEvent::kDataSize && fMidiEventCount != kMaxMidiEvents)\
                            fMidiEvents[fMidiEventCount++] = { event->time, sysex->size, {}, sysex->buffer };\
                        break;

# The host is told of every parameter that the plugin has changed, and not only of outputs.
1250d

# Stored parameters are read right where the host has set a locale with a decimal comma.
1667s/= \(.*\);/= (ScopedSafeLocale(), \1);/

# The note port takes MPE.
2286s/;/ | CLAP_NOTE_DIALECT_MIDI_MPE;/

# The host is told of an edit, on its main thread.
1092a\
    std::atomic<bool> fIsEdited { false };
1089a\
        if (takeEdit(fPlugin.getInstancePointer()))\
        {\
            fIsEdited = true;\
            fHost->request_callback(fHost);\
        }
1094a\
        if (const auto* const state = getHostExtension<clap_host_state_t>(CLAP_EXT_STATE); fIsEdited.exchange(false) && state != nullptr)\
            state->mark_dirty(fHost);
