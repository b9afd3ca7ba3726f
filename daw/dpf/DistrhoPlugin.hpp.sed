# Three more members of TimePosition: whether the host bounces, and its position and tempo in quarter notes.
915a\
    bool offline = false;\
    double quarters = 0.0;\
    double quartersPerMinute = 0.0; // 0 if the host does not say

# True once after the user has edited the plugin's state, so that the host can offer to save the song.
1304a\
extern bool takeEdit(void* plugin);
