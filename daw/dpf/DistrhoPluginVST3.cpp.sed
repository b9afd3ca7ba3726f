# MIDI values are rounded. Cut off, some came out one too low.
357,478s/ \* 127)/ * 127 + 0.5)/

# The highest pitch bend overflowed, and became the lowest.
472,473s/min(16384/min(16383/

# System-exclusive messages are passed on.
367d
370d
418s|// ||
368a\
                    midiEvent.size = eventStorage.sysexData.size > MidiEvent::kDataSize ? eventStorage.sysexData.size : 0;\
                    midiEvent.dataExt = eventStorage.sysexData.bytes;

# Stored parameters are read right where the host has set a locale with a decimal comma.
1102s/= \(.*\);/= (ScopedSafeLocale(), \1);/

# A bar shorter than a quarter note was a division by zero.
1397s/= \(.*\);/= std::max(1, \1);/

# The position in quarter notes, and whether the host bounces, which counts without a transport too.
1429c\
            const bool isMusical = (ctx->state & V3_PROCESS_CTX_TEMPO_VALID) && (ctx->state & V3_PROCESS_CTX_PROJECT_TIME_VALID);\
            fTimePosition.quarters = ctx->project_time_quarters;\
            fTimePosition.quartersPerMinute = isMusical ? ctx->bpm : 0.0;
1430a\
        fTimePosition.offline = data->process_mode == V3_OFFLINE;\
        fPlugin.setTimePosition(fTimePosition);

# The host is told the new latency, where it was told the old one again.
2909a\
            fCachedParameterValues[kVst3InternalParameterLatency] = latency;

# The host is told of an edit. That needs its main thread, which comes here only while the view is open.
2193a\
            v3_component_handler2** dirtyable = nullptr;\
            if (fComponentHandler != nullptr && takeEdit(fPlugin.getInstancePointer())\
                && v3_cpp_obj_query_interface(fComponentHandler, v3_component_handler2_iid, &dirtyable) == V3_OK && dirtyable != nullptr)\
            {\
                v3_cpp_obj(dirtyable)->set_dirty(dirtyable, true);\
                v3_cpp_obj_unref(dirtyable);\
            }

# An input bus that is turned off is silence, though the host may still give its buffers.
1447s/)$/ \&\& data->num_input_buses > 0 \&\& fEnabledInputs[0])/

# VST3 carries MIDI controllers as 2080 hidden parameters. A host that opens a song sets them all to 0 in one block, which
# would silence every channel and bend it down. No instrument sends so many at once.
1543s/if (/if (count < 1024 \&\& /

# The first control was taken for the last of those parameters, so it read as 0 and could not be set.
1543,2005s/<= \(kVst3InternalParameterMidiCC_end\)/< \1/

# They are not offered for automation. Ardour automates only the first 512 that are, which left out every control.
1687s/V3_PARAM_CAN_AUTOMATE | //
