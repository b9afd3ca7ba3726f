# A last port, by which the host says that it bounces.
322a\
        if (port == index)\
            fPortFreewheel = (const float*)dataLocation;
1125a\
    const float* fPortFreewheel = nullptr;

# The position in quarter notes. DPF's own count of bars runs ahead for one block before each bar line.
548a\
                const double quartersPerBeat = 4.0 / fTimePosition.bbt.beatType;\
                fTimePosition.quartersPerMinute =\
                    std::max(0.0, fLastPositionData.beatsPerMinute * fLastPositionData.speed * quartersPerBeat);\
                if (bar != nullptr && barBeat != nullptr)\
                    fTimePosition.quarters =\
                        (double(fLastPositionData.bar) * fTimePosition.bbt.beatsPerBar + fLastPositionData.barBeat) * quartersPerBeat\
                        - event->time.frames * fTimePosition.quartersPerMinute / (60.0 * fSampleRate);

# Both reach the plugin before each block.
619a\
        fTimePosition.offline = fPortFreewheel != nullptr && *fPortFreewheel > 0.5f;\
        fPlugin.setTimePosition(fTimePosition);\
        fTimePosition.quarters += sampleCount * fTimePosition.quartersPerMinute / (60.0 * fSampleRate);

# The host is told of an edit.
1125a\
    LV2_URID fStateChanged = 0;
149a\
                fStateChanged = uridMap->map(uridMap->handle, LV2_STATE_PREFIX "StateChanged");
700a\
        if (takeEdit(fPlugin.getInstancePointer()))\
        {\
            const struct { int64_t frame; LV2_Atom_Object object; } changed =\
                { 0, { { sizeof(LV2_Atom_Object_Body), fURIDs.atomObject }, { 0, fStateChanged } } };\
            std::memcpy(fEventsOutData.port + 1, &changed, sizeof changed);\
            fEventsOutData.growBy(sizeof changed);\
        }

# A change of a parameter named its place among the parameters, where the host needs its place among all ports.
1355s/index, value/fPlugin.getParameterOffset() + &/
