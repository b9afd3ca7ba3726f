# Run through ./build, which says what is missing.
DPF ?= /usr/share/dpf
CXXFLAGS ?= -O2

OBJECTS := target/objects
PATCHED := target/dpf
LV2 := target/lv2/Isochron.lv2
VST3 := target/vst3/Isochron.vst3/Contents/$(shell uname -m)-linux

COMMON := -std=c++17 -fPIC -fvisibility=hidden -fdata-sections -ffunction-sections -pthread -DNDEBUG
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror
WITH_DPF := -Isrc -isystem $(PATCHED)/distrho -isystem $(PATCHED)/dgl -isystem $(PATCHED)/dgl/src/pugl-upstream/include \
	-DDGL_CAIRO -DHAVE_CAIRO -DHAVE_X11 -DHAVE_XEXT -DHAVE_XSYNC -DHAVE_DGL -DDGL_FILE_BROWSER_DISABLED -DDGL_NO_SHARED_RESOURCES \
	$(shell pkg-config --cflags cairo x11 xext)
LINK = $(CXX) -shared -pthread -Wl,--gc-sections,--no-undefined,--as-needed -s $(LDFLAGS) $^ \
	$(shell pkg-config --libs cairo x11 xext) -ldl -o $@

# The toolkit of the view, as one unit, which compiles sooner. Geometry and pugl cannot be part of that.
DGL := SubWidget Application ApplicationPrivateData Cairo Color ImageBase EventHandlers \
	SubWidgetPrivateData TopLevelWidget TopLevelWidgetPrivateData Widget WidgetPrivateData Window WindowPrivateData
SHARED := $(patsubst src/%.cpp,$(OBJECTS)/%.o,$(wildcard src/*.cpp)) $(addprefix $(OBJECTS)/,dgl.o dgl-Geometry.o dgl-pugl.o)

.PHONY: all test-host check
.DELETE_ON_ERROR:
.SECONDARY:

all: $(LV2)/Isochron.ttl $(VST3)/Isochron.so target/clap/Isochron.clap

test-host: target/test-host

check: all test-host
	clang-format --dry-run --Werror src/* test/*
	lv2_validate $(LV2)/*.ttl

$(PATCHED)/patched: $(wildcard dpf/*) src/DistrhoPluginInfo.h
	dpf/apply $(DPF) $(PATCHED)
	mkdir -p $(OBJECTS)
	touch $@

$(OBJECTS)/%.o: src/%.cpp $(wildcard src/*.hpp) $(PATCHED)/patched
	$(CXX) $(COMMON) $(WARNINGS) $(WITH_DPF) $(CXXFLAGS) -c $< -o $@

$(OBJECTS)/dgl.o: $(PATCHED)/patched
	printf '#include "src/%s.cpp"\n' $(DGL) >$(OBJECTS)/dgl.cpp
	$(CXX) $(COMMON) -w $(WITH_DPF) $(CXXFLAGS) -O1 -c $(OBJECTS)/dgl.cpp -o $@

$(OBJECTS)/dgl-%.o: $(PATCHED)/patched
	$(CXX) $(COMMON) -w $(WITH_DPF) $(CXXFLAGS) -O1 -c $(PATCHED)/dgl/src/$*.cpp -o $@

$(OBJECTS)/plugin-%.o: $(PATCHED)/patched
	$(CXX) $(COMMON) -w $(WITH_DPF) $(CXXFLAGS) -DDISTRHO_PLUGIN_TARGET_$* -c $(PATCHED)/distrho/DistrhoPluginMain.cpp -o $@

$(OBJECTS)/view-%.o: $(PATCHED)/patched
	$(CXX) $(COMMON) -w $(WITH_DPF) $(CXXFLAGS) -O1 -DDISTRHO_PLUGIN_TARGET_$* -c $(PATCHED)/distrho/DistrhoUIMain.cpp -o $@

$(LV2)/Isochron.so: $(SHARED) $(OBJECTS)/plugin-LV2.o $(OBJECTS)/view-LV2.o
	mkdir -p $(@D)
	$(LINK) -Wl,--version-script=$(DPF)/utils/symbols/lv2.version

$(VST3)/Isochron.so: $(SHARED) $(OBJECTS)/plugin-VST3.o $(OBJECTS)/view-VST3.o
	mkdir -p $(@D)
	$(LINK) -Wl,--version-script=$(DPF)/utils/symbols/vst3.version

target/clap/Isochron.clap: $(SHARED) $(OBJECTS)/plugin-CLAP.o $(OBJECTS)/view-CLAP.o
	mkdir -p $(@D)
	$(LINK) -Wl,--version-script=$(DPF)/utils/symbols/clap.version

target/ttl-generator: $(PATCHED)/patched
	$(CC) -w $(DPF)/utils/lv2-ttl-generator/lv2_ttl_generator.c -ldl -o $@

# DPF writes a licence even where none is named.
$(LV2)/Isochron.ttl: $(LV2)/Isochron.so target/ttl-generator
	cd $(LV2) && ../../ttl-generator ./Isochron.so >../../ttl-generator.log 2>&1
	grep -v 'doap:license ""' $@ >$@.new
	mv $@.new $@

target/test-host: $(wildcard test/*)
	mkdir -p $(@D)
	$(CXX) -std=c++17 -pthread $(WARNINGS) $(CXXFLAGS) -O1 $(filter %.cpp,$^) $(shell pkg-config --cflags --libs lilv-0) -o $@
